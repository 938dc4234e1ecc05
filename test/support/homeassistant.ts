// A strict stand-in for Home Assistant's WebSocket API. test/daemon/sources/stand-in.test.ts holds it to what a real one said.
import { once } from "node:events";
import { createServer } from "node:http";
import { createServer as createTlsServer } from "node:https";
import { isDeepStrictEqual } from "node:util";
import { WebSocketServer } from "ws";

export const TOKEN = "a-long-lived-secret";
const ENTITY_ID = /^(?!.+__)(?!_)[\da-z_]+(?<!_)\.(?!_)[\da-z_]+(?<!_)$/;
const FORECAST_BITS = { daily: 1, hourly: 2, twice_daily: 4 };

/** The keys that each command takes; "!" marks those that it needs. */
const COMMANDS = {
  ping: "",
  get_config: "",
  supported_features: "features!",
  subscribe_entities: "entity_ids",
  subscribe_events: "event_type",
  unsubscribe_events: "subscription!",
  call_service: "domain! service! target service_data",
  "config/entity_registry/list_for_display": "",
  "weather/subscribe_forecast": "entity_id! forecast_type!",
  "history/history_during_period":
    "start_time! end_time entity_ids! minimal_response no_attributes include_start_time_state significant_changes_only",
};

function refuse(code, message = code): never {
  throw { code, message };
}

function within(value, min, max, code = "service_validation_error") {
  if (typeof value !== "number") refuse("invalid_format", "expected float");
  return value >= min && value <= max ? value : refuse(code, `Value ${value} is outside valid range ${min} - ${max}`);
}

const switching = {
  turn_on: ["", () => ({ state: "on" })],
  turn_off: ["", () => ({ state: "off" })],
  toggle: ["", ({ state }) => ({ state: state === "on" ? "off" : "on" })],
};
const dark = () => ({ state: "off", brightness: null });
function lit({ attributes }, { brightness_pct: percent, brightness = attributes.brightness ?? 180 }) {
  const level = percent === undefined ? brightness : Math.round(2.55 * within(percent, 0, 100, "invalid_format"));
  return level === 0 ? dark() : { state: "on", brightness: level };
}

/** The fields that each service takes, and the new state and attributes that it gives. */
const SERVICES = {
  switch: switching,
  fan: switching,
  input_boolean: switching,
  light: {
    turn_on: ["brightness brightness_pct", lit],
    turn_off: ["", dark],
    toggle: ["", (entity) => (entity.state === "on" ? dark() : lit(entity, {}))],
  },
  number: {
    set_value: ["value", ({ attributes: { min, max } }, { value }) => ({ state: within(value, min, max).toFixed(1) })],
  },
  select: {
    select_option: [
      "option",
      ({ attributes }, { option }) =>
        attributes.options.includes(option) ? { state: option } : refuse("service_validation_error"),
    ],
  },
  button: { press: ["", () => ({ state: new Date().toISOString() })] },
  climate: {
    set_temperature: [
      "temperature target_temp_low target_temp_high",
      ({ attributes }, data) => {
        if ("target_temp_low" in data !== "target_temp_high" in data) refuse("invalid_format");
        if ("temperature" in data && !(attributes.supported_features & 1)) refuse("service_validation_error");
        for (const value of Object.values(data)) within(value, attributes.min_temp, attributes.max_temp);
        return data;
      },
    ],
  },
  cover: {
    open_cover: ["", () => ({ state: "open" })],
    close_cover: ["", () => ({ state: "closed" })],
    set_cover_position: [
      "position",
      ({ attributes }, { position }) =>
        attributes.supported_features & 4 ? { current_position: position } : refuse("service_validation_error"),
    ],
  },
  lock: { lock: ["", () => ({ state: "locked" })], unlock: ["", () => ({ state: "unlocked" })] },
};

const compressed = ({ state, attributes, changedAt }) => ({ s: state, a: attributes, c: "01CONTEXT", lc: changedAt });

export class HomeAssistant {
  entities = new Map();
  /** By entity: the decimals to show; its past as [Unix seconds, state]; its forecasts by type. */
  decimals = {};
  history = {};
  forecasts = {};
  /** By path, without the query. */
  pictures = {};
  token = TOKEN;
  /** Until it has started, it knows no history and no forecasts. */
  started = true;
  /** Accepts calls, and does nothing. */
  deaf = false;
  /** What it has been sent: tokens, commands, picture requests, and the code of each command that it refused. */
  logins = [];
  commands = [];
  requests = [];
  refusals = [];
  port = 0;
  readonly clients = new Set();
  private server;
  private readonly tls;

  /** Each entity is `[state, attributes]`. */
  constructor(entities = {}, tls?) {
    this.tls = tls;
    for (const [id, [state, attributes]] of Object.entries(entities)) this.set(id, state, attributes);
  }

  get url() {
    return `${this.tls ? "https" : "http"}://127.0.0.1:${this.port}`;
  }

  get calls() {
    const calls = this.commands.filter(({ type }) => type === "call_service");
    return calls.map((it) => [
      `${it.domain}.${it.service}`,
      it.target.entity_id,
      ...(it.service_data ? [it.service_data] : []),
    ]);
  }

  /** The entities that are subscribed to now. */
  get watched() {
    return this.subscriptions("subscribe_entities")
      .flatMap(({ message }) => (message.entity_ids?.length ? message.entity_ids : ["*"]))
      .sort();
  }

  /** Starts it, also again on the same port. */
  async listen() {
    const serve = ({ url, headers }, response) => {
      this.requests.push({ url, headers });
      const picture = this.pictures[url.split("?")[0]];
      if (typeof picture === "string") response.writeHead(302, { location: picture }).end();
      else response.writeHead(picture ? 200 : 404).end(picture);
    };
    this.server = this.tls ? createTlsServer(this.tls, serve) : createServer(serve);
    new WebSocketServer({ server: this.server, path: "/api/websocket" }).on("connection", (socket) =>
      this.accept(socket),
    );
    await once(this.server.listen(this.port, "127.0.0.1"), "listening");
    this.port = this.server.address().port;
    return this;
  }

  async stop() {
    for (const { socket } of this.clients) socket.close(1000);
    this.server.closeAllConnections();
    if (this.server.listening) await once(this.server.close(), "close");
  }

  /** Adds or changes an entity. With `attributes`, they replace all of the old ones. */
  set(id, state, attributes?) {
    const old = this.entities.get(id);
    const now = Date.now() / 1000;
    const entity = {
      state,
      attributes: attributes ?? old?.attributes ?? {},
      changedAt: old?.state === state ? old.changedAt : now,
    };
    this.entities.set(id, entity);
    if (!old) return this.tell(id, { a: { [id]: compressed(entity) } });
    const changed = Object.entries(entity.attributes).filter(
      ([name, value]) => !isDeepStrictEqual(value, old.attributes[name]),
    );
    const gone = Object.keys(old.attributes).filter((name) => !(name in entity.attributes));
    if (old.state === state && changed.length + gone.length === 0) return;
    const more = {
      ...(old.state === state ? { lu: now } : { s: state, lc: now }),
      c: "01CONTEXT",
      ...(changed.length > 0 && { a: Object.fromEntries(changed) }),
    };
    this.tell(id, { c: { [id]: { "+": more, ...(gone.length > 0 && { "-": { a: gone } }) } } });
  }

  remove(id) {
    this.entities.delete(id);
    this.tell(id, { r: [id] });
  }

  fire(type, data) {
    for (const { message, emit } of this.subscriptions("subscribe_events")) {
      if (message.event_type === type) emit({ event_type: type, data });
    }
  }

  setForecast(id, type, forecast) {
    this.forecasts[id] = { ...this.forecasts[id], [type]: forecast };
    for (const { message, emit } of this.subscriptions("weather/subscribe_forecast")) {
      if (message.entity_id === id && message.forecast_type === type) emit({ type, forecast });
    }
  }

  subscriptions(type) {
    return [...this.clients]
      .flatMap((client) => [...client.subscriptions.values()])
      .filter((it) => it.message.type === type);
  }

  private tell(id, event) {
    for (const { message, emit } of this.subscriptions("subscribe_entities")) {
      if (!message.entity_ids?.length || message.entity_ids.includes(id)) emit(event);
    }
  }

  private accept(socket) {
    const client = { socket, subscriptions: new Map(), lastId: 0, loggedIn: false, coalesces: false, outbox: [], send };
    function send(message) {
      if (!client.coalesces) return socket.send(JSON.stringify(message));
      if (client.outbox.push(message) > 1) return;
      queueMicrotask(() => {
        const messages = client.outbox.splice(0);
        socket.send(JSON.stringify(messages.length > 1 ? messages : messages[0]));
      });
    }
    this.clients.add(client);
    socket.on("close", () => this.clients.delete(client)).on("error", () => {});
    socket.on("message", (data) => {
      let message: unknown;
      try {
        message = JSON.parse(data);
      } catch {
        return socket.close(1000);
      }
      if (client.loggedIn) this.answer(client, message);
      else this.logIn(client, message);
    });
    send({ type: "auth_required", ha_version: "2025.6.3" });
  }

  private logIn(client, message) {
    this.logins.push(message.access_token);
    client.loggedIn = isDeepStrictEqual(message, { type: "auth", access_token: this.token });
    if (client.loggedIn) return client.send({ type: "auth_ok", ha_version: "2025.6.3" });
    client.send({ type: "auth_invalid", message: "Invalid access token or password" });
    client.socket.close(1000);
  }

  private answer(client, message) {
    const { id = null, type, ...fields } = message;
    this.commands.push(message);
    try {
      if (!Number.isInteger(id) || id < 1) refuse("invalid_format");
      if (id <= client.lastId) refuse("id_reuse");
      if (!Object.hasOwn(COMMANDS, type) || (!this.started && /^(history|weather)/.test(type)))
        refuse("unknown_command", "Unknown command.");
      client.lastId = id;
      checkKeys(fields, COMMANDS[type]);
      if (type === "ping") return client.send({ id, type: "pong" });
      const emit = (event) => client.send({ id, type: "event", event });
      const { result = null, first } = this.perform(client, message);
      client.send({ id, type: "result", success: true, result });
      if (/(^|\/)subscribe_/.test(type)) client.subscriptions.set(id, { message, emit });
      if (first) emit(first);
    } catch (error) {
      if (error instanceof Error) throw error;
      this.refusals.push(error.code);
      client.send({ id, type: "result", success: false, error });
    }
  }

  private perform(client, message) {
    const ids = message.entity_ids ?? [];
    if (!ids.every((id) => ENTITY_ID.test(id))) refuse("invalid_format");
    switch (message.type) {
      case "supported_features":
        client.coalesces = message.features.coalesce_messages === 1;
        return {};
      case "get_config":
        return { result: { state: this.started ? "RUNNING" : "NOT_RUNNING", unit_system: { temperature: "°C" } } };
      case "subscribe_entities": {
        const found = [...this.entities].filter(([id]) => ids.length === 0 || ids.includes(id));
        return { first: { a: Object.fromEntries(found.map(([id, entity]) => [id, compressed(entity)])) } };
      }
      case "unsubscribe_events":
        return client.subscriptions.delete(message.subscription) ? {} : refuse("not_found");
      case "config/entity_registry/list_for_display":
        return {
          result: { entities: [...this.entities.keys()].map((ei) => ({ ei, pl: "demo", dp: this.decimals[ei] })) },
        };
      case "weather/subscribe_forecast": {
        const { entity_id: id, forecast_type: type } = message;
        const { attributes } = this.entities.get(id) ?? refuse("invalid_entity_id");
        if (!(attributes.supported_features & FORECAST_BITS[type])) refuse("forecast_not_supported");
        return { first: { type, forecast: this.forecasts[id]?.[type] ?? null } };
      }
      case "history/history_during_period":
        return { result: this.past(message) };
      case "call_service":
        this.call(message);
        return { result: { context: { id: "01CONTEXT" } } };
      default:
        return {};
    }
  }

  /** Each point of `history` may have attributes as its third member. */
  private past({
    entity_ids: ids,
    start_time,
    end_time,
    include_start_time_state: withStart = true,
    no_attributes: bare,
  }) {
    const start = Date.parse(start_time) / 1000 || refuse("invalid_start_time");
    const pointsOf = (id) => {
      const all = (this.history[id] ?? []).filter(([at]) => !end_time || at < Date.parse(end_time) / 1000);
      const before = withStart ? all.findLast(([at]) => at <= start) : undefined;
      const points = [...(before ? [[start, ...before.slice(1)]] : []), ...all.filter(([at]) => at > start)];
      return points.map(([lu, s, a]) => ({ s, ...(!bare && { a }), lu }));
    };
    return Object.fromEntries(ids.map((id) => [id, pointsOf(id)]).filter(([, points]) => points.length > 0));
  }

  private call({ domain, service, target, service_data: data = {} }) {
    const ids = [target.entity_id].flat();
    if (!ids.every((id) => ENTITY_ID.test(id))) refuse("invalid_format");
    const [fields, change] =
      SERVICES[domain]?.[service] ?? refuse("not_found", `Service ${domain}.${service} not found.`);
    checkKeys(data, fields);
    for (const id of ids) {
      const entity = this.entities.get(id);
      if (!entity || entity.state === "unavailable" || this.deaf) continue;
      const { state = entity.state, ...attributes } = change(entity, data);
      this.set(id, state, { ...entity.attributes, ...attributes });
    }
  }
}

function checkKeys(given, allowed) {
  const names = allowed.split(" ");
  const extra = Object.keys(given).some((key) => !names.includes(key) && !names.includes(`${key}!`));
  if (extra || names.some((name) => name.endsWith("!") && !(name.slice(0, -1) in given))) refuse("invalid_format");
}

/** A stand-in that is stopped when the test ends. */
export function startHomeAssistant(t, entities?, tls?) {
  const home = new HomeAssistant(entities, tls);
  t.after(() => home.stop());
  return home.listen();
}
