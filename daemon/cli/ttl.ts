import { quote } from "../../core/document/printable.ts";
import { UsageError } from "./usage-error.ts";

/** Reads --ttl as layouts read a time, and gives seconds. The reader is slow to load, so a command without it does not. */
export async function readTtl(text: string | undefined): Promise<number | undefined> {
  if (text === undefined) return undefined;
  const seconds = (await import("./seconds.ts")).readSeconds(text);
  if (seconds > 0) return seconds;
  throw new UsageError(`--ttl must be a time above 0, such as 30 (seconds), 30s or 5m, not ${quote(text)}.`);
}
