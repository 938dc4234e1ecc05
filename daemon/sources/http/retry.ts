import { codeOf } from "../../../hal/errors.ts";
import { BadAnswer } from "./download.ts";

/** Failures that cost the server nothing. At boot, the network is often seconds away. */
const UNREACHED = ["ECONNREFUSED", "ENOTFOUND", "EAI_AGAIN", "ENETUNREACH", "EHOSTUNREACH"];
const FIRST_RETRY_MS = 2000;
/** The wait doubles up to this many periods, but not beyond the time. */
const LONGEST_PERIODS = 8;
const LONGEST_RETRY_MS = 120_000;
const LONGEST_RETRY_AFTER_MS = 86_400_000;

/** How long to wait after this many failures in a row, in milliseconds. */
export function waitAfterFailure(error: unknown, failures: number, periodMs: number): number {
  const first = UNREACHED.includes(codeOf(error) ?? "") ? Math.min(periodMs, FIRST_RETRY_MS) : periodMs;
  const longest = Math.max(periodMs, Math.min(LONGEST_PERIODS * periodMs, LONGEST_RETRY_MS));
  const asked = error instanceof BadAnswer ? Math.min(error.retryAfterMs, LONGEST_RETRY_AFTER_MS) : 0;
  return Math.max(asked, Math.min(first * 2 ** (failures - 1), longest));
}
