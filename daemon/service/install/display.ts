import { resolvePanel } from "../../../hal/boards.ts";
import { isPanel, parseDisplayName } from "../../../hal/display-name.ts";
import { messageOf } from "../../../hal/errors.ts";
import { UsageError } from "../../cli/usage-error.ts";
import { STATE_FOLDER } from "../places.ts";

/** Refuses a display that the service could never open, before anything is changed. */
export function checkDisplay(name: string): void {
  try {
    const display = parseDisplayName(name);
    if (isPanel(display) && display.board) resolvePanel(display);
    if (display.kind === "file" && ![STATE_FOLDER, "/run/paneld"].some((it) => display.path.startsWith(`${it}/`))) {
      throw new Error(`The service can write files only in /run/paneld and ${STATE_FOLDER}. Name one there.`);
    }
  } catch (error) {
    throw new UsageError(messageOf(error));
  }
}
