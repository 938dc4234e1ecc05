import { existsSync, type FSWatcher, realpathSync, watch } from "node:fs";
import { messageOf } from "../errors.ts";
import type { Ranges } from "./calibration.ts";
import { findTouchScreens, type TouchScreen } from "./find.ts";
import type { Contact } from "./strokes.ts";
import { openTouchScreen } from "./touch.ts";

const FOLDER = "/dev/input";
/** Lets udev give a new device its group and its links before it is opened. */
const SETTLE_MS = 300;

export interface TouchWatcher {
  contact(contact: Contact, ranges: Ranges): void;
  opened(screen: TouchScreen): void;
  failed(error: Error): void;
}

/** Reads every touch screen, now or plugged in later; or only those whose path or name is `device`. */
export function watchTouchScreens(device: string | undefined, listener: TouchWatcher): () => void {
  const open = new Map<string, () => void>();
  let watcher: FSWatcher | undefined;
  let timer: NodeJS.Timeout | undefined;

  function scanSoon(): void {
    clearTimeout(timer);
    timer = setTimeout(scan, SETTLE_MS);
  }

  function scan(): void {
    watchFolder();
    for (const screen of findTouchScreens()) {
      if (open.has(screen.path)) continue;
      const lost = (): void => {
        open.delete(screen.path);
        scanSoon();
      };
      try {
        if (device !== undefined && !isNamed(screen, device)) continue;
        open.set(screen.path, openTouchScreen(screen, { contact: listener.contact, lost }));
        listener.opened(screen);
      } catch (error) {
        listener.failed(error as Error);
      }
    }
  }

  /** The folder comes with the first input device, and goes with the last. */
  function watchFolder(): void {
    watcher?.close();
    try {
      watcher = existsSync(FOLDER)
        ? watch(FOLDER, scanSoon)
        : watch("/dev", (_, name) => name === "input" && scanSoon());
      watcher.on("error", scanSoon);
    } catch (cause) {
      listener.failed(new Error(`A touch screen that is plugged in later will be missed: ${messageOf(cause)}`));
    }
  }

  scan();
  return () => {
    watcher?.close();
    clearTimeout(timer);
    for (const close of open.values()) close();
  };
}

export function isNamed(screen: TouchScreen, device: string): boolean {
  if (device.startsWith("/")) return existsSync(device) && realpathSync(device) === screen.path;
  return screen.name.toLowerCase().includes(device.toLowerCase());
}
