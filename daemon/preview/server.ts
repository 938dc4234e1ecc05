import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { FORMAT_NAMES } from "../../core/pixel/format.ts";
import { codeOf } from "../../hal/errors.ts";
import type { PreviewConfig } from "../config/preview.ts";
import type { Host } from "../extensions/host.ts";
import { PACKAGE_ROOT } from "../package.ts";
import { isLoopback, refusal } from "./guard.ts";
import { HANDLERS } from "./requests.ts";
import { Viewers } from "./viewers.ts";

const MAX_VIEWERS = 16;
const MAX_CONNECTIONS = 128;
/** Room for the longest list that a value may be. */
const MAX_BODY_BYTES = 128 << 10;

const FILES = new Map([
  ["/", { name: "index.html", type: "text/html" }],
  ["/page.css", { name: "page.css", type: "text/css" }],
  ["/page.js", { name: "page.js", type: "text/javascript" }],
  ["/icon.svg", { name: "icon.svg", type: "image/svg+xml" }],
]);

const HEADERS = {
  "Content-Security-Policy": "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  "X-Content-Type-Options": "nosniff",
  "Cache-Control": "no-store",
};

export interface Preview {
  url: string;
  editable: boolean;
  close(): Promise<void>;
}

export interface PreviewOptions extends PreviewConfig {
  /** The page may swap the display for a virtual one of another size or format. */
  switchable?: boolean;
  /** If the port is taken, any free one will do. */
  anyPort?: boolean;
}

export async function servePreview(host: Host, options: PreviewOptions): Promise<Preview> {
  const viewers = new Viewers(host);
  const finger = host.finger({
    barred: options.control ? undefined : 'A click in the preview operates no device unless "preview.control" is on.',
    onRefusal: (message) => viewers.send("refusal", message),
  });
  const server = createServer();
  server.maxConnections = MAX_CONNECTIONS;
  try {
    await once(server.listen(options.port, options.host), "listening");
  } catch (error) {
    const code = codeOf(error);
    if (code === "EADDRINUSE" && options.anyPort) return servePreview(host, { ...options, port: 0, anyPort: false });
    const why = code === "EADDRINUSE" ? "Another program has that port" : `It is not ours to use (${code})`;
    throw new Error(`Cannot serve the preview on ${options.host} port ${options.port}. ${why}: choose another.`);
  }
  const { address, port } = server.address() as AddressInfo;
  const editable = isLoopback(address);
  const switchable = editable && options.switchable === true;
  const handlers = new Map(Object.entries(HANDLERS).filter(([name]) => name !== "display" || switchable));

  async function route(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const refused = refusal(request.headers, options.host, editable);
    if (refused) return reply(response, 403, refused);
    const [path] = (request.url ?? "").split("?", 1);
    const file = FILES.get(path);
    const handler = handlers.get(path.slice(1));
    if (file && (request.method === "GET" || request.method === "HEAD")) {
      return reply(response, 200, await readFile(join(PACKAGE_ROOT, "dist/preview", file.name), "utf8"), file.type);
    }
    if (path === "/events" && request.method === "GET") {
      if (viewers.count >= MAX_VIEWERS) return reply(response, 503, `The limit is ${MAX_VIEWERS} viewers.`);
      // A page that closes in the middle of a press never lifts its finger.
      if (editable) response.on("close", () => finger.follow({ phase: "cancel", x: 0, y: 0 }));
      return viewers.add(response, { editable, formats: switchable ? FORMAT_NAMES : null });
    }
    if (path === "/widgets" && request.method === "GET") {
      return reply(response, 200, JSON.stringify(await host.call("layout.inspect")), "application/json");
    }
    if (!handler || request.method !== "POST") return reply(response, 404, "There is nothing here.");
    if (!editable) return reply(response, 403, "The preview is view-only unless it listens on 127.0.0.1.");
    // Another site's form cannot send this type.
    if (request.headers["content-type"] !== "application/json") return reply(response, 415, "Send application/json.");
    if (!(Number(request.headers["content-length"]) <= MAX_BODY_BYTES)) {
      return reply(response, 413, `The limit is ${MAX_BODY_BYTES >> 10} KiB.`);
    }
    reply(
      response,
      200,
      JSON.stringify((await handler({ host, finger }, await json(request))) ?? {}),
      "application/json",
    );
  }

  server.on("request", (request, response) => {
    for (const [name, value] of Object.entries(HEADERS)) response.setHeader(name, value);
    route(request, response).catch((error: Error) => reply(response, 400, error.message));
  });
  server.on("error", (error) => host.log.warn(`The preview could not take a connection: ${error.message}`));

  return {
    url: `http://${address.includes(":") ? `[${address}]` : address}:${port}/`,
    editable,
    async close(): Promise<void> {
      const closed = once(server, "close");
      server.close();
      server.closeAllConnections();
      await closed;
    },
  };
}

function reply(response: ServerResponse, status: number, body: string, type = "text/plain"): void {
  if (!response.headersSent) response.writeHead(status, { "Content-Type": `${type}; charset=utf-8` });
  response.end(body);
}
