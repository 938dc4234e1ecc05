import type { ServerResponse } from "node:http";
import { messageOf } from "../../hal/errors.ts";
import type { Host } from "../extensions/host.ts";
import type { Messages } from "./messages.ts";
import { PictureSender } from "./pictures.ts";
import { StateReporter } from "./state.ts";

const STATE_PERIOD_MS = 250;
const RECONNECT_MS = 1000;
/** Each viewer may hold this much unread, beside the message that crosses the line. */
const MAX_BACKLOG_BYTES = 4 << 20;

/** The open pages' event streams. With none open, nothing of the preview runs. */
export class Viewers {
  private readonly host: Host;
  private readonly streams = new Set<ServerResponse>();
  private live: { pictures: PictureSender; state: StateReporter; timer: NodeJS.Timeout } | undefined;

  constructor(host: Host) {
    this.host = host;
  }

  get count(): number {
    return this.streams.size;
  }

  add(stream: ServerResponse, hello: Messages["hello"]): void {
    stream.writeHead(200, { "Content-Type": "text/event-stream" });
    stream.write(`retry: ${RECONNECT_MS}\n${encode("hello", hello)}`);
    this.streams.add(stream);
    stream.on("close", () => this.remove(stream));
    this.live ??= {
      pictures: new PictureSender(this.host, (picture) => this.send("picture", picture)),
      state: new StateReporter(this.host),
      timer: setInterval(() => this.report(), STATE_PERIOD_MS),
    };
    this.live.pictures.restart();
    this.live.state.restart();
    this.report();
  }

  private remove(stream: ServerResponse): void {
    this.streams.delete(stream);
    if (this.streams.size > 0) return;
    this.live?.pictures.stop();
    clearInterval(this.live?.timer);
    this.live = undefined;
  }

  private report(): void {
    try {
      if (this.live) this.send("state", this.live.state.report());
    } catch (error) {
      this.host.log.debug(`The preview missed a status: ${messageOf(error)}`);
    }
  }

  send<Name extends keyof Messages>(name: Name, message: Messages[Name]): void {
    const text = encode(name, message);
    for (const stream of this.streams) {
      // Messages build on each other, so none can be skipped. The page connects again, and starts from a whole picture.
      if (stream.writableLength > MAX_BACKLOG_BYTES) stream.destroy();
      else stream.write(text);
    }
  }
}

function encode<Name extends keyof Messages>(name: Name, message: Messages[Name]): string {
  return `event: ${name}\ndata: ${JSON.stringify(message)}\n\n`;
}
