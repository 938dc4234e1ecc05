/** Every key of this source starts with it. */
export const PREFIX = "ha.";

export interface Entity {
  id: string;
  state: string;
  attributes: Record<string, unknown>;
  /** When the state last changed, in Unix seconds. */
  changedAt: number;
}

/** An entity, or what differs in one, as `subscribe_entities` gives it. */
interface Compressed {
  s?: string;
  a?: Record<string, unknown>;
  lc?: number;
}

export interface EntityEvent {
  /** Added, changed and removed. */
  a?: Record<string, Compressed>;
  c?: Record<string, { "+"?: Compressed; "-"?: { a?: string[] } }>;
  r?: string[];
}

/** Home Assistant's rule for an id. One that breaks it would fail the whole subscription. */
const KEY = /^ha\.((?:[a-z\d]+_)*[a-z\d]+\.[a-z\d]+(?:_+[a-z\d]+)*)(?:\.(.+))?$/s;

/** The entity that a key belongs to, and the rest of the key, which is empty for the state. */
export function parseKey(key: string): { id: string; member: string } | undefined {
  const [, id, member = ""] = KEY.exec(key) ?? [];
  return id === undefined || id.includes("__") ? undefined : { id, member };
}

export function domainOf(id: string): string {
  return id.slice(0, id.indexOf("."));
}

/** A test for the entities that a list such as `[light.*, climate.hall]` names. */
export function matcher(patterns: readonly string[]): (id: string) => boolean {
  const expression = new RegExp(`^(${patterns.join("|").replaceAll(".", "\\.").replaceAll("*", ".*")})$`);
  return (id) => expression.test(id);
}

/** Brings `entities` up to date, and gives the ids that the event touched. */
export function applyEvent(entities: Map<string, Entity>, { a = {}, c = {}, r = [] }: EntityEvent): string[] {
  for (const [id, added] of Object.entries(a)) {
    entities.set(id, { id, state: String(added.s), attributes: { ...added.a }, changedAt: Number(added.lc) });
  }
  for (const [id, { "+": more = {}, "-": less = {} }] of Object.entries(c)) {
    const old = entities.get(id);
    if (!old) continue;
    const attributes = { ...old.attributes, ...more.a };
    for (const name of less.a ?? []) delete attributes[name];
    entities.set(id, {
      id,
      state: String(more.s ?? old.state),
      attributes,
      changedAt: Number(more.lc ?? old.changedAt),
    });
  }
  for (const id of r) entities.delete(id);
  return [...Object.keys(a), ...Object.keys(c), ...r];
}

/** States are all text. One that prints back the same is a number, as in a `key=value` line. */
export function stateValue(state: string): string | number {
  const number = Number(state);
  return Number.isFinite(number) && String(number) === state ? number : state;
}

/** No key is long enough for more levels. */
const MAX_DEPTH = 128;
const SECRET_NAME = /token|password|secret|api_?key/i;
/** An address with a password, a token or a signature. */
const SECRET_ADDRESS = /:\/\/[^/\s]*:[^/\s]*@|[?&][\w-]*(token|sig|key|password|auth)\w*=/i;

/** The same, less any text that would let its reader into a camera or a server. */
export function withoutSecrets(value: unknown, name = "", depth = 0): unknown {
  if (depth > MAX_DEPTH) return null;
  if (typeof value === "string") return SECRET_NAME.test(name) || SECRET_ADDRESS.test(value) ? null : value;
  if (Array.isArray(value)) return value.map((item) => withoutSecrets(item, name, depth + 1));
  if (value === null || typeof value !== "object") return value;
  return Object.fromEntries(
    Object.entries(value).map(([inner, member]) => [inner, withoutSecrets(member, inner, depth + 1)]),
  );
}
