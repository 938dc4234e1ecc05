import { isGroup } from "../../core/document/data.ts";
import { quote, toJson } from "../../core/document/printable.ts";

export const PARSE_ERROR = -32700;
export const INVALID_REQUEST = -32600;
export const METHOD_NOT_FOUND = -32601;
export const INVALID_PARAMS = -32602;
export const INTERNAL_ERROR = -32603;
/** Well formed, but it cannot be done now: a limit of the connection, or a display that is absent. */
export const REFUSED = -32000;

/** A JSON string or number. Strings are matched so that the digits inside them are passed over. */
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** A number as the client wrote it, where a double would round it. */
class LongId {
  readonly digits: string;

  constructor(digits: string) {
    this.digits = digits;
  }
}

export type Id = string | number | LongId | null;

export interface Request {
  method: string;
  params: unknown;
  /** Undefined for a notification. */
  id: Id | undefined;
}

export class RpcError extends Error {
  readonly code: number;
  readonly data: unknown;

  constructor(code: number, message: string, data?: unknown) {
    super(message);
    this.code = code;
    this.data = data;
  }
}

/** A reply must have the request's own id. `parsed` is a request or a batch, read from the valid JSON `text`. */
export function keepLongIds(parsed: unknown, text: string): void {
  const requests = [parsed].flat();
  const isLong = (request: unknown): request is { id: unknown } =>
    isGroup(request) && typeof request.id === "number" && !Number.isSafeInteger(request.id);
  if (!requests.some(isLong)) return;
  const written = [JSON.parse(text.replace(TOKEN, (token) => (token[0] === '"' ? token : `"${token}"`)))].flat();
  for (const [index, request] of requests.entries()) if (isLong(request)) request.id = new LongId(written[index].id);
}

function reply(id: Id, outcome: object): string {
  const line = toJson({ jsonrpc: "2.0", id: id instanceof LongId ? 0 : id, ...outcome });
  return id instanceof LongId ? line.replace('"id":0', `"id":${id.digits}`) : line;
}

export function resultReply(id: Id, result: unknown): string {
  return reply(id, { result });
}

export function errorReply(id: Id, code: number, message: string, data?: unknown): string {
  return reply(id, { error: { code, message, data } });
}

/** The request, or else the reply that says why the message is not one. */
export function readRequest(message: unknown): Request | string {
  if (!isGroup(message)) return errorReply(null, INVALID_REQUEST, "A request is a JSON object.");
  const { jsonrpc, method, params, id } = message;
  if (id !== undefined && id !== null && typeof id !== "string" && typeof id !== "number" && !(id instanceof LongId)) {
    return errorReply(null, INVALID_REQUEST, '"id" must be text, a number or null.');
  }
  const invalid = (why: string): string => errorReply(id ?? null, INVALID_REQUEST, why);
  if (jsonrpc !== "2.0") return invalid('A request needs "jsonrpc": "2.0".');
  if (typeof method !== "string") return invalid('A request needs a "method", as text.');
  if (params !== undefined && (typeof params !== "object" || params === null)) {
    return invalid(`The "params" of ${quote(method)} must be an object, or be left out.`);
  }
  return { method, params, id };
}
