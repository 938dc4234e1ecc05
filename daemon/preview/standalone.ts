import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { connect } from "node:net";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { readLayout } from "../../core/dashboard/read.ts";
import { decodeText } from "../../core/document/decode.ts";
import { readDocument } from "../../core/document/read.ts";
import type { PixelFormat } from "../../core/pixel/format.ts";
import { type DisplayName, isPanel, parseDisplayName } from "../../hal/display-name.ts";
import { i2cPath, spidevPath } from "../../hal/linux/nodes.ts";
import { prepareSocket, socketCandidates } from "../client/socket-path.ts";
import { PREVIEW_PORT } from "../config/preview.ts";
import { readDocumentFile } from "../config/read-file.ts";
import { configSchema } from "../config/schema.ts";
import { type Daemon, startDaemon } from "../daemon.ts";
import { type Preview, servePreview } from "./server.ts";

const DEFAULT_SIZE = "480x320";
/** What a Pi's framebuffer and most SPI panels have. */
const DEFAULT_FORMAT = "rgb565";

export interface StandaloneOptions {
  size?: readonly [width: number, height: number];
  format?: PixelFormat;
  display?: string;
  set?: [string, unknown][][];
  assets?: string[];
  socket?: string;
  host: string;
  port?: number;
}

export interface Standalone extends Daemon {
  readonly preview: Preview;
  /** Clients find the socket without being told where it is. */
  readonly usualSocket: boolean;
}

/** A daemon for one layout file and its preview. It reads no configuration, saves nothing, and disturbs no other daemon. */
export async function startStandalone(file: string, options: StandaloneOptions): Promise<Standalone> {
  const bytes = readDocumentFile(file);
  const usual = options.socket === undefined ? await freeSocket() : undefined;
  const { value: config } = readDocument(configSchema, {
    layout: resolve(file),
    display:
      options.display ??
      `virtual:${options.size?.join("x") ?? sizeOf(bytes)}:${options.format?.name ?? DEFAULT_FORMAT}`,
    assets: options.assets,
    socket: options.socket ?? usual ?? temporarySocket(),
    logLevel: "warn",
  });
  const display = await orItsLikeness(parseDisplayName(config.display));
  const daemon = await startDaemon({ ...config, display }, { saveState: false, mustGoOn: true });
  try {
    const { host } = daemon;
    const [refusal] = (options.set?.flat() ?? []).flatMap(([key, value]) => host.set({ [key]: value }));
    if (refusal !== undefined) throw new Error(refusal);
    const preview = await servePreview(host, {
      host: options.host,
      port: options.port ?? PREVIEW_PORT,
      control: false,
      anyPort: options.port === undefined,
      switchable: host.status().display.kind === "virtual" && !("like" in display),
    });
    return { ...daemon, preview, usualSocket: usual !== undefined, stop: () => preview.close().then(daemon.stop) };
  } catch (error) {
    await daemon.stop();
    throw error;
  }
}

/** A board on a bus that this machine does not have is shown as it would look. */
async function orItsLikeness(display: DisplayName): Promise<DisplayName> {
  if (!isPanel(display)) return display;
  const { driver, settings } = (await import("../../hal/boards.ts")).resolvePanel(display);
  const path = driver === "i2c" ? i2cPath(settings.bus) : spidevPath(settings);
  if (existsSync(path)) return display;
  console.error(`There is no ${path}, so this only shows how ${display.text} would look.`);
  return parseDisplayName(`virtual:${display.text}`);
}

/** The size that the layout was drawn for. */
function sizeOf(bytes: Uint8Array): string {
  try {
    const { size } = readLayout(decodeText(bytes)).json as { size?: number[] };
    return size?.map(Math.ceil).join("x") ?? DEFAULT_SIZE;
  } catch {
    // The page shows what is wrong.
    return DEFAULT_SIZE;
  }
}

/** The usual socket, unless taking it would divert the clients of a daemon that is running. */
async function freeSocket(): Promise<string | undefined> {
  try {
    const taken = await Promise.all(socketCandidates().map(isTaken));
    return taken.includes(true) ? undefined : prepareSocket();
  } catch {
    return undefined;
  }
}

function isTaken(path: string): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(path, () => {
      socket.destroy();
      resolve(true);
    });
    socket.on("error", ({ code }: NodeJS.ErrnoException) => resolve(code !== "ENOENT" && code !== "ECONNREFUSED"));
  });
}

function temporarySocket(): string {
  const folder = mkdtempSync(join(tmpdir(), "paneld-preview-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return join(folder, "paneld.sock");
}
