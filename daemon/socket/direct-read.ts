import { Socket, type SocketConstructorOpts } from "node:net";

/** As much as libuv reads at once. Only the part that a client fills takes up memory. */
const READ_BYTES = 64 * 1024;

/**
 * Reads a client that was accepted paused, and gives the socket to use from now on. A chunk is good until the next
 * one, so pause the socket to keep it.
 *
 * A stream's new buffer, event and tick for each read are an eighth of what a value costs. Node's `onread` has none of
 * them, but servers do not offer it, so the connection is moved to a socket that does.
 */
export function readDirectly(accepted: Socket, onChunk: (chunk: Buffer) => void): Socket {
  const inside = accepted as { _handle?: { useUserBuffer?: unknown } | null };
  const handle = inside._handle;
  // Should Node change inside, the stream will do.
  if (!handle?.useUserBuffer) return accepted.on("data", onChunk);
  inside._handle = null;
  accepted.destroy();
  const buffer = Buffer.allocUnsafeSlow(READ_BYTES);
  const onread = { buffer, callback: (length: number): void => onChunk(buffer.subarray(0, length)) };
  const options = {
    handle,
    onread,
    allowHalfOpen: true,
    pauseOnCreate: true,
    highWaterMark: accepted.writableHighWaterMark,
  };
  return new Socket(options as SocketConstructorOpts);
}
