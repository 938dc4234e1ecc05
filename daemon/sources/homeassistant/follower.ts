import { Histories } from "../../../core/values/history.ts";
import type { HomeAssistantConfig } from "../../config/homeassistant.ts";
import type { Host } from "../../extensions/host.ts";
import type { Health } from "../health.ts";
import { applyEvent, type Entity, type EntityEvent, PREFIX, parseKey } from "./entity.ts";
import { backfill } from "./history.ts";
import type { Mirror } from "./mirror.ts";
import { EntityPicture } from "./pictures.ts";
import { NO_PREFERENCES, watchPreferences } from "./preferences.ts";
import type { End, Session } from "./session.ts";
import { entitySheet, forecastSheet } from "./sheets.ts";
import { PICTURE, type Wants } from "./wants.ts";

/** Each type's bit in a weather entity's `supported_features`, in the order that plain `forecast` tries them. */
const FORECAST_BITS = { daily: 1, twice_daily: 4, hourly: 2 };
const LISTED_IDS = 5;

export interface FollowerOptions {
  host: Host;
  config: HomeAssistantConfig;
  session: Session;
  mirror: Mirror;
  health: Health;
}

/** For as long as one connection lasts, asks for what is wanted and no more, and shows the answers. */
export class Follower {
  readonly entities = new Map<string, Entity>();
  private readonly options: FollowerOptions;
  private wants: Wants;
  private preferences = NO_PREFERENCES;
  /** Whether `entities` answers the present subscription. */
  private isCurrent = false;
  /** What is running, each by a name that holds all that it depends on. */
  private readonly tasks = new Map<string, End>();
  private readonly pictures = new Map<string, EntityPicture>();
  private readonly problems = new Map<string, string>();
  /** What the events since the last showing have touched. */
  private readonly changed = new Set<string>();
  private cameOrWent = false;
  private showing: NodeJS.Immediate | undefined;
  private readonly unwatch: End;

  constructor(options: FollowerOptions, wants: Wants) {
    this.options = options;
    this.wants = wants;
    this.unwatch = watchPreferences(options.session, (preferences) => {
      this.preferences = preferences;
      this.follow(this.wants);
    });
    this.follow(wants);
  }

  follow(wants: Wants): void {
    this.wants = wants;
    for (const id of this.entities.keys()) if (!wants.entities.has(id)) this.entities.delete(id);
    this.show(this.entities.keys());
    this.reconcile();
  }

  /** The values stay. */
  stop(): void {
    this.unwatch();
    clearImmediate(this.showing);
    this.show(this.changed);
    for (const end of this.tasks.values()) end();
  }

  private showChanges(): void {
    const ids = [...this.changed];
    // A weather entity's attributes say which forecasts it has.
    const tasksMayChange = this.cameOrWent || ids.some((id) => id.startsWith("weather."));
    this.changed.clear();
    this.cameOrWent = false;
    this.showing = undefined;
    this.show(ids);
    if (tasksMayChange) this.reconcile();
  }

  private show(ids: Iterable<string>): void {
    for (const id of ids) {
      const [entity, bound] = [this.entities.get(id), this.wants.entities.get(id)];
      if (!entity || !bound) continue;
      const refused = this.options.mirror.show(id, entitySheet(entity, bound, this.preferences));
      this.note(id, [...bound].map((name) => refused.get(`${PREFIX}${id}.${name}`)).find(Boolean));
      this.pictures.get(id)?.update(entity);
    }
  }

  /** Ends the tasks that are no longer wanted, and starts those that are new. */
  private reconcile(): void {
    const { host, session, mirror } = this.options;
    const histories = Histories.of(host.values);
    const wanted = new Map<string, () => End>();
    const groups = new Set(this.entities.keys());
    const ids = [...this.wants.entities.keys()].sort();
    // An empty list would mean every entity.
    if (ids.length > 0) wanted.set(ids.join(), () => this.subscribe(ids));
    for (const key of this.wants.forecasts) {
      const entity = this.entities.get(parseKey(key)?.id ?? "");
      if (!entity || entity.state === "unavailable") continue;
      const type = forecastType(key, entity);
      wanted.set(`${key} ${type}`, () => this.subscribeToForecast(key, entity, type));
      groups.add(key);
    }
    for (const entity of this.entities.values()) {
      for (const name of this.wants.entities.get(entity.id) ?? []) {
        const key = PREFIX + entity.id + (name && `.${name}`);
        const windowMs = histories.windowMs(key);
        if (windowMs > 0) wanted.set(`${key} ${windowMs}`, () => backfill(session, histories, key, windowMs));
        if (name !== PICTURE) continue;
        wanted.set(key, () => this.watchPicture(key, entity));
        groups.add(key);
      }
    }

    for (const [name, end] of this.tasks) {
      if (wanted.has(name)) continue;
      this.tasks.delete(name);
      end();
    }
    for (const [name, start] of wanted) if (!this.tasks.has(name)) this.tasks.set(name, start());
    if (this.isCurrent || ids.length === 0) mirror.keepOnly((name) => groups.has(name), this.wants.entities);
    for (const about of this.problems.keys()) if (about !== "" && !groups.has(about)) this.problems.delete(about);
    this.report();
  }

  private subscribe(ids: string[]): End {
    this.isCurrent = false;
    const take = (event: EntityEvent): void => {
      // The first event is the whole truth.
      if (!this.isCurrent) this.entities.clear();
      this.isCurrent = true;
      this.note("", undefined);
      for (const id of applyEvent(this.entities, event)) this.changed.add(id);
      this.cameOrWent ||= Boolean(event.a ?? event.r);
      // Home Assistant cuts off a slow reader, so a flood is read at once, and only where it ends is shown.
      this.showing ??= setImmediate(() => this.showChanges());
    };
    const refused = (reason: string): void => this.note("", `It refused to report its entities: ${reason}`);
    return this.options.session.subscribe({ type: "subscribe_entities", entity_ids: ids }, take, refused);
  }

  private subscribeToForecast(key: string, entity: Entity, type: string | undefined): End {
    const { session, mirror } = this.options;
    this.note(key, type === undefined ? `${entity.id} has no forecast of the kind that ${key} asks for.` : undefined);
    if (type === undefined) return () => {};
    const message = { type: "weather/subscribe_forecast", entity_id: entity.id, forecast_type: type };
    const take = ({ forecast }: { forecast: object[] | null }): void => {
      const sheet = forecastSheet(key, forecast ?? [], this.entities.get(entity.id) ?? entity, this.preferences);
      this.note(key, mirror.show(key, sheet).get(key));
    };
    return session.subscribe(message, take, (reason) => {
      if (this.preferences.hasStarted) this.note(key, `It refused the forecast of ${entity.id}: ${reason}`);
    });
  }

  private watchPicture(key: string, entity: Entity): End {
    const { host, config, mirror } = this.options;
    const picture = new EntityPicture({
      config,
      display: () => host.status().display,
      show: (bytes) => mirror.showPicture(key, bytes),
      report: (problem) => this.note(key, problem),
    });
    this.pictures.set(entity.id, picture);
    picture.update(entity);
    return () => {
      this.pictures.delete(entity.id);
      picture.stop();
    };
  }

  /** `about` is a group of the mirror's, or empty for the subscription to entities. */
  private note(about: string, problem: string | undefined): void {
    if (problem === this.problems.get(about)) return;
    if (problem === undefined) this.problems.delete(about);
    else this.problems.set(about, problem);
    this.report();
  }

  private report(): void {
    const isKnown = this.isCurrent && this.preferences.hasStarted;
    const missing = isKnown ? [...this.wants.entities.keys()].filter((id) => !this.entities.has(id)) : [];
    const listed = missing.slice(0, LISTED_IDS).join(", ") + (missing.length > LISTED_IDS ? " and others" : "");
    const problems = [this.wants.problem, listed && `It has no entity ${listed}.`, ...this.problems.values()];
    this.options.health.up(problems.filter(Boolean).slice(0, LISTED_IDS).join(" ") || null);
  }
}

function forecastType(key: string, { attributes }: Entity): string | undefined {
  const features = attributes.supported_features;
  const offered = Object.entries(FORECAST_BITS).filter(([, bit]) => typeof features === "number" && features & bit);
  return offered.find(([type]) => key.endsWith(".forecast") || key.endsWith(`.forecast_${type}`))?.[0];
}
