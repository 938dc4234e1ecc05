import type { Problem } from "./types.ts";

/** The daemon cannot be reached, or went away before it answered. */
export class ConnectionError extends Error {
  override readonly name = "ConnectionError";
}

/** The daemon refused a request. */
export class RequestError extends Error {
  override readonly name = "RequestError";
  /** A JSON-RPC error code. */
  readonly code: number;
  readonly data: unknown;
  /** Each fault of a refused layout; empty for other refusals. */
  readonly problems: Problem[];

  constructor(error: { code: number; message: string; data?: { problems?: Problem[] } }) {
    super(error.message);
    this.code = error.code;
    this.data = error.data;
    this.problems = error.data?.problems ?? [];
  }
}

/** Makes a call, and says whether the daemon went away in the middle of it. Any other failure is thrown. */
export async function isCutOff(link: { readonly connected: boolean }, call: () => Promise<unknown>): Promise<boolean> {
  const wasConnected = link.connected;
  try {
    await call();
    return false;
  } catch (error) {
    if (wasConnected && error instanceof ConnectionError) return true;
    throw error;
  }
}
