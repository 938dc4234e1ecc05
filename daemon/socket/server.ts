import { createServer, type Server, type Socket } from "node:net";
import type { Logger } from "pino";
import { toJson } from "../../core/document/printable.ts";
import type { DaemonEvent } from "../events.ts";
import { MAX_CLIENTS } from "../limits.ts";
import { Connection } from "./connection.ts";
import { listen } from "./listen.ts";
import type { Protocol } from "./protocol.ts";
import { errorReply, REFUSED } from "./rpc.ts";

/** At exit, how long clients have to take their last replies. */
const FAREWELL_MS = 1000;
/** A client over the limit waits this long for a place, and then has as long again to read why it was refused. */
const REFUSAL_MS = 200;

/** The socket and its clients. */
export class SocketServer {
  /** Empty until it listens. */
  path = "";
  private readonly server: Server;
  private readonly log: Logger;
  private readonly connections = new Set<Connection>();
  private readonly early: Socket[] = [];
  private protocol: Protocol | undefined;
  private onEmpty: (() => void) | undefined;

  constructor(log: Logger) {
    this.log = log;
    // With so low a mark, a paused socket stops reading at once, and the kernel holds back a client that floods.
    const options = { allowHalfOpen: true, pauseOnConnect: true, highWaterMark: 1 };
    this.server = createServer(options, (socket) => this.accept(socket));
  }

  get clients(): number {
    return this.connections.size;
  }

  /** Takes the socket. Clients can connect from now on, and wait until `serve` is called. */
  async listen(path: string): Promise<void> {
    this.path = await listen(this.server, path);
    this.server.on("error", (error) => this.log.error(`Cannot accept a client: ${error.message}`));
  }

  serve(protocol: Protocol): void {
    this.protocol = protocol;
    for (const socket of this.early.splice(0)) this.accept(socket);
  }

  publish({ event, ...params }: DaemonEvent): void {
    const line = toJson({ jsonrpc: "2.0", method: event, params });
    for (const connection of this.connections) connection.tell(event, line);
  }

  async close(): Promise<void> {
    this.server.close();
    for (const socket of this.early.splice(0)) socket.destroy();
    if (this.connections.size === 0) return;
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      this.onEmpty = resolve;
      timer = setTimeout(resolve, FAREWELL_MS);
      for (const connection of this.connections) connection.close();
    });
    clearTimeout(timer);
    for (const connection of this.connections) connection.destroy();
  }

  private accept(socket: Socket, secondTry = false): void {
    if (!this.protocol) {
      this.early.push(socket);
      return;
    }
    for (const connection of this.connections) connection.checkStillThere();
    if (this.connections.size < MAX_CLIENTS) {
      const connection = new Connection(socket, this.protocol, () => {
        this.connections.delete(connection);
        if (this.connections.size === 0) this.onEmpty?.();
      });
      this.connections.add(connection);
    } else if (secondTry) this.refuse(socket);
    // In a burst of short-lived clients, many of those counted have left already, and are only yet to be read.
    else setTimeout(() => this.accept(socket, true), REFUSAL_MS).unref();
  }

  private refuse(socket: Socket): void {
    const message = `Too many clients: the limit is ${MAX_CLIENTS}. Close some, or share one connection.`;
    this.log.warn(message);
    socket.on("error", () => {});
    socket.end(`${errorReply(null, REFUSED, message)}\n`).resume();
    setTimeout(() => socket.destroy(), REFUSAL_MS).unref();
  }
}
