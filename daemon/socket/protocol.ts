import { setImmediate as nextTurn } from "node:timers/promises";
import type { Logger } from "pino";
import { printable, quote } from "../../core/document/printable.ts";
import { messageOf } from "../../hal/errors.ts";
import { MAX_BATCH_REPLY_BYTES, MAX_BATCH_REQUESTS, MAX_KEY_BYTES } from "../limits.ts";
import { parseJson } from "../values/json.ts";
import { parseValue } from "../values/parse.ts";
import type { ValueStore } from "../values/store.ts";
import { batchLine, type Line, ValuesResult } from "./long-line.ts";
import * as rpc from "./rpc.ts";

/** How long one client may keep the others, and the screen, waiting. */
export const TURN_MS = 2;

const SPACE = 0x20;
const EQUALS = 0x3d;
const OPEN_BRACE = 0x7b;
const OPEN_BRACKET = 0x5b;

/** The client that a line came from. */
export interface Peer {
  readonly closed: boolean;
  send(line: string): void;
  /** Sends a reply that was asked for, and returns a promise if the client has to catch up on its reading. */
  reply(line: Line): void | Promise<void>;
  subscribe(events: readonly string[]): void;
}

export interface Method {
  run(params: unknown, peer?: Peer): unknown;
  /** It waits for the screen, so in a batch it runs after the rest. */
  readonly afterFrame?: boolean;
}

export interface ProtocolOptions {
  store: ValueStore;
  methods: ReadonlyMap<string, Method>;
  /** Draws no frame until the function it returns is called. */
  holdFrames(): () => void;
  log: Logger;
}

/** What each of the three kinds of line does. */
export class Protocol {
  private readonly options: ProtocolOptions;

  constructor(options: ProtocolOptions) {
    this.options = options;
  }

  /** Acts on the line `bytes[start, end)`. Returns a promise if the client's next line has to wait. */
  handle(bytes: Buffer, start: number, end: number, now: number, peer: Peer): void | Promise<void> {
    const hasByteOrderMark = end - start >= 3 && bytes[start] === 0xef && bytes.readUInt16BE(start + 1) === 0xbbbf;
    let from = hasByteOrderMark ? start + 3 : start;
    while (from < end && bytes[from] <= SPACE) from++;
    if (from === end) return;
    if (bytes[from] === OPEN_BRACE || bytes[from] === OPEN_BRACKET) {
      return this.handleJson(bytes.toString("utf8", from, end), now, peer);
    }
    const refusal = this.assign(bytes, from, end, now);
    if (refusal) this.refuseLine(refusal, peer);
  }

  /** Draws no frame until the returned function is called, and then at once if one is due. */
  holdFrames(): () => void {
    return this.options.holdFrames();
  }

  /** Tells the client and the log, in the plain form that goes with `key=value`. */
  refuseLine(message: string, peer: Peer): void {
    this.note(message);
    peer.send(`error: ${printable(message)}`);
  }

  /** Runs a method; throws, or rejects, with an RpcError if it is refused. */
  call(name: string, params: unknown, peer?: Peer): unknown {
    const method = this.options.methods.get(name);
    if (method) return method.run(params, peer);
    const names = [...this.options.methods.keys()].join(", ");
    throw new rpc.RpcError(rpc.METHOD_NOT_FOUND, `There is no method ${quote(name)}. The methods are ${names}.`);
  }

  private assign(bytes: Buffer, start: number, end: number, now: number): string | undefined {
    let equals = start;
    while (equals < end && bytes[equals] !== EQUALS) equals++;
    if (equals === end) return `${quote(bytes.toString("utf8", start, end))} is neither key=value nor JSON.`;
    const key = decodeTrimmed(bytes, start, equals);
    return this.options.store.set(key, parseValue(decodeTrimmed(bytes, equals + 1, end)), now);
  }

  private handleJson(text: string, now: number, peer: Peer): void | Promise<void> {
    let message: Record<string, unknown> | unknown[];
    try {
      message = parseJson(text) as typeof message;
    } catch (error) {
      return this.refuseJson(rpc.PARSE_ERROR, `The line is not valid JSON: ${messageOf(error)}`, peer);
    }
    if (Array.isArray(message) || Object.hasOwn(message, "jsonrpc")) rpc.keepLongIds(message, text);
    if (Array.isArray(message)) return this.handleBatch(message, peer);
    if (Object.hasOwn(message, "jsonrpc")) {
      const reply = this.answer(rpc.readRequest(message), peer);
      const send = (line: Line | undefined): void | Promise<void> => (line ? peer.reply(line) : undefined);
      return reply instanceof Promise ? reply.then(send) : send(reply);
    }
    if (typeof message.method === "string" && this.options.methods.has(message.method)) {
      const why = `This looks like a call of ${quote(message.method)}: add "jsonrpc": "2.0" to it.`;
      return this.refuseJson(rpc.INVALID_REQUEST, why, peer);
    }
    const refused = this.options.store.setAll(message, now);
    if (refused.length > 0) this.refuseJson(rpc.INVALID_PARAMS, refused.join(" "), peer, { refused });
  }

  private async handleBatch(messages: unknown[], peer: Peer): Promise<void> {
    if (messages.length === 0 || messages.length > MAX_BATCH_REQUESTS) {
      return this.refuseJson(rpc.INVALID_REQUEST, "A batch holds from 1 to 65,536 requests.", peer);
    }
    const requests = messages.map(rpc.readRequest);
    const replies: (Line | undefined)[] = [];
    let replyBytes = 0;
    let turnEnds = performance.now() + TURN_MS;
    const answerAll = async (afterFrame: boolean): Promise<void> => {
      for (const [index, request] of requests.entries()) {
        const method = typeof request === "string" ? undefined : this.options.methods.get(request.method);
        if ((method?.afterFrame ?? false) !== afterFrame) continue;
        replies[index] =
          replyBytes > MAX_BATCH_REPLY_BYTES && typeof request !== "string" && request.id !== undefined
            ? rpc.errorReply(request.id, rpc.REFUSED, "Not run: the batch's replies are over the limit of 64 MiB.")
            : await this.answer(request, peer);
        replyBytes += replies[index]?.length ?? 0;
        if (performance.now() > turnEnds) {
          await nextTurn();
          turnEnds = performance.now() + TURN_MS;
        }
      }
    };
    await answerAll(false).finally(this.options.holdFrames());
    await answerAll(true);
    if (replyBytes > 0) await peer.reply(batchLine(replies.filter((reply) => reply !== undefined)));
  }

  /** The reply to a request; undefined for a notification, even one that fails. */
  private answer(request: rpc.Request | string, peer: Peer): Line | undefined | Promise<Line | undefined> {
    if (typeof request === "string") return request;
    const { method, params, id } = request;
    const succeed = (result: unknown): Line | undefined => {
      if (id === undefined) return undefined;
      const reply = (whole: unknown): string => rpc.resultReply(id, whole);
      return result instanceof ValuesResult ? result.toLine(reply) : reply(result);
    };
    const fail = (error: unknown): string | undefined => {
      const known = error instanceof rpc.RpcError ? error : undefined;
      if (known) this.note(known.message);
      else this.options.log.error({ err: error }, `${method} failed: ${messageOf(error)}`);
      if (id === undefined) return undefined;
      return rpc.errorReply(id, known?.code ?? rpc.INTERNAL_ERROR, messageOf(error), known?.data);
    };
    try {
      const result = this.call(method, params, peer);
      return result instanceof Promise ? result.then(succeed).catch(fail) : succeed(result);
    } catch (error) {
      return fail(error);
    }
  }

  private refuseJson(code: number, message: string, peer: Peer, data?: unknown): void {
    this.note(message);
    peer.send(rpc.errorReply(null, code, message, data));
  }

  private note(refusal: string): void {
    this.options.log.warn(`Refused from a client: ${refusal}`);
  }
}

function decodeTrimmed(bytes: Buffer, start: number, end: number): string {
  const whole = bytes.toString("utf8", start, end);
  const text = whole.trim();
  // A slice keeps the whole of its string alive, so one that is mostly padding is copied.
  return whole.length - text.length > MAX_KEY_BYTES ? Buffer.from(text).toString() : text;
}
