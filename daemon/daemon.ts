import { resolve } from "node:path";
import { messageOf } from "../hal/errors.ts";
import { prepareSocket } from "./client/socket-path.ts";
import type { Config } from "./config/schema.ts";
import { createHost } from "./extensions/create-host.ts";
import type { Host, Stop } from "./extensions/host.ts";
import { EXTENSIONS } from "./extensions/list.ts";
import { createLog } from "./log.ts";
import { createMethods } from "./methods/index.ts";
import { Protocol } from "./socket/protocol.ts";
import { claimStateFolder, defaultStateFolder } from "./state/folder.ts";
import { SavedLayout } from "./state/saved-layout.ts";
import { restorePictures, savePictures } from "./state/saved-pictures.ts";
import { SavedValues } from "./state/saved-values.ts";
import { wire } from "./wiring.ts";

export interface Daemon {
  readonly host: Host;
  /** The path that it listens on. */
  readonly socket: string;
  /** Reads the layout file again. The outcome goes to the log. */
  reload(): Promise<void>;
  /** Saves what is unsaved and gives the display back. Safe to call twice. */
  stop(): Promise<void>;
}

export interface DaemonOptions {
  /** False neither reads nor writes a saved layout or values. */
  saveState?: boolean;
  /**
   * True starts even with a bad layout file, or an extension that fails, and logs it. It is the default under
   * systemd, where nobody is there to read an error and try again.
   */
  mustGoOn?: boolean;
}

/** Resolves once the first frame is out, or the daemon is waiting for its display. If it rejects, nothing is left open. */
export async function startDaemon(config: Config, options: DaemonOptions = {}): Promise<Daemon> {
  const { saveState = true, mustGoOn = process.env.NOTIFY_SOCKET !== undefined } = options;
  const socket = resolve(prepareSocket(config.socket));
  const log = createLog(config.logLevel);
  const stateDir = config.stateDir ?? defaultStateFolder(socket);
  const stateFolder = (): Promise<string> => claimStateFolder(stateDir, socket, config.layout);
  const savedLayout = saveState ? new SavedLayout(stateFolder, socket, log) : undefined;
  const wiring = wire(saveState ? { ...config, stateDir } : config, log, savedLayout);
  const { store, layouts, screen, server, signals } = wiring;
  const protocol = new Protocol({ store, methods: createMethods(wiring), holdFrames: () => screen.loop.hold(), log });
  const host = createHost(wiring, protocol);
  const savedValues = saveState ? new SavedValues(socket, store, log) : undefined;

  // First, so that a second daemon finds the socket taken before it touches the first one's screen or state.
  await server.listen(socket);

  const extensions: Stop[] = [];
  let stopping: Promise<void> | undefined;
  const stopAll = async (): Promise<void> => {
    const steps: Stop[] = [
      ...extensions,
      () => server.close(),
      () => layouts.stop(),
      () => savedValues?.save(),
      () => savedValues && savePictures(socket, wiring.pictures),
      () => screen.loop.flush(),
      () => screen.stop(),
    ];
    for (const step of steps) {
      try {
        await step();
      } catch (error) {
        log.error({ err: error }, `While stopping: ${messageOf(error)}`);
      }
    }
  };
  const stop = (): Promise<void> => (stopping ??= stopAll());

  try {
    const release = screen.loop.hold();
    await Promise.all([screen.devices.open(), layouts.start(mustGoOn).then(() => savedValues?.restore())]);
    if (savedValues) await restorePictures(socket, wiring.pictures);
    release();
    for (const { wanted, load } of EXTENSIONS) {
      try {
        if (wanted(config)) extensions.push(await (await load()).start(host));
      } catch (error) {
        if (!mustGoOn) throw error;
        log.error(messageOf(error));
      }
    }
    server.serve(protocol);
    await screen.loop.flush();
  } catch (error) {
    await screen.stop();
    await stop();
    throw error;
  }
  layouts.logWarnings();
  log.info(`Listening on ${server.path}.`);
  signals.emit("ready");
  return { host, socket: server.path, reload: () => layouts.reload(), stop };
}
