import { KERNELS_BASE64 } from "./binary.ts";
import type { Kernels } from "./kernels.ts";

/** The most pixels that a step handles at once: few enough to stay in a Pi's second-level cache. */
export const BAND_PIXELS = 65536;

const PAGE_BYTES = 65536;
// Kernels touch whole vectors, so each area has slack behind it.
const SLACK_BYTES = 64;
const BAND_BYTES = BAND_PIXELS * 4 + SLACK_BYTES;

/** A band of R, G, B, A pixels that is being worked on. */
export const CANVAS = 64;
/** A band of bytes on their way in or out: wasm cannot address a caller's buffer. */
export const TRANSFER = CANVAS + BAND_BYTES;
/** A band of finished pixels. */
export const STAGING = TRANSFER + BAND_BYTES;
/** A band of coverage bytes. */
export const COVERAGE = STAGING + BAND_BYTES;
/** 4 KiB for a filter's tables; nothing in it lasts from one call to the next. */
export const TABLES = COVERAGE + BAND_PIXELS + SLACK_BYTES;
/** Where the bytes that the owner asked for start. */
export const RESERVED = TABLES + 4096;

let compiled: WebAssembly.Module | undefined;
let shared: Workspace | undefined;

function compile(): WebAssembly.Module {
  const text = atob(KERNELS_BASE64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  return new WebAssembly.Module(bytes);
}

/** The kernels, and the memory that they work in. It never grows, so its views stay valid. */
export class Workspace {
  readonly kernels: Kernels;
  readonly bytes: Uint8Array;
  readonly view: DataView;
  readonly floats: Float64Array;

  constructor(reservedBytes = 0) {
    const pages = Math.ceil((RESERVED + reservedBytes + SLACK_BYTES) / PAGE_BYTES);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    compiled ??= compile();
    this.kernels = new WebAssembly.Instance(compiled, { env: { memory } }).exports as unknown as Kernels;
    this.bytes = new Uint8Array(memory.buffer);
    this.floats = new Float64Array(memory.buffer);
    this.view = new DataView(memory.buffer);
  }
}

/** For work that leaves nothing behind in it. */
export function sharedWorkspace(): Workspace {
  shared ??= new Workspace();
  return shared;
}
