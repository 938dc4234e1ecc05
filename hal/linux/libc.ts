import { createRequire } from "node:module";
import { getSystemErrorMap } from "node:util";
import type { DataType, FieldType } from "ffi-rs";
import { DeviceError } from "../device.ts";
import { codeOf, messageOf } from "../errors.ts";
import { readAttribute } from "./sysfs.ts";

type Ffi = typeof import("ffi-rs");

/** The size of C's `long`, `size_t` and pointers. It is the process that counts: a Pi may run 32 bits on a 64-bit kernel. */
export const LONG_BYTES: 4 | 8 = ["arm", "ia32"].includes(process.arch) ? 4 : 8;

const LIBRARY = "paneld-libc";
const PROT_READ_WRITE = 3;
const MAP_SHARED = 1;
export const CLOSE_ON_EXEC = 0o2000000;
const MS_ASYNC = 1;
const LOCK_EXCLUSIVE_NOW = 2 | 4;
const F_OFD_SETLK = 37;
const F_WRLCK = 1;
/** struct flock64, which is the same on 32-bit ARM as on 64 bits. */
const FLOCK = { size: 32, start: 8, length: 16 };

let loaded: Ffi | undefined;

/**
 * ffi-rs asks for a whole process report, to learn whether the C library is glibc. That takes milliseconds, and looks
 * up every open socket in the DNS. So it is given a report that holds only the answer.
 */
function requireFfi(): Ffi {
  const { report } = process;
  const { getReport } = report;
  const isMusl = readAttribute("/proc/self/maps")?.includes("/ld-musl-");
  report.getReport = () => ({ header: { glibcVersionRuntime: isMusl ? undefined : "2" } });
  try {
    return createRequire(import.meta.url)("ffi-rs");
  } finally {
    report.getReport = getReport;
  }
}

/** ffi-rs, loaded on first use. A call through it costs about 15 µs, so none belongs in the path of a frame. */
export function loadFfi(): Ffi {
  if (loaded) return loaded;
  try {
    const ffi: Ffi = requireFfi();
    // The empty path is the running program, and so whichever C library Node is linked with.
    ffi.open({ library: LIBRARY, path: "" });
    loaded = ffi;
    return ffi;
  } catch (cause) {
    const reason = messageOf(cause).split("\n")[0];
    throw new DeviceError(
      `Cannot load ffi-rs for ${process.platform} on ${process.arch}: ${reason}. ` +
        "Install paneld again on this machine, without --omit=optional.",
      { permanent: true, cause },
    );
  }
}

function systemError(syscall: string, errno: number): NodeJS.ErrnoException {
  const [code, message] = getSystemErrorMap().get(-errno) ?? [`E${errno}`, "unknown error"];
  return Object.assign(new Error(`${code}: ${message}, ${syscall}`), { code, errno: -errno, syscall });
}

function unsignedLong(): DataType {
  const { DataType } = loadFfi();
  return LONG_BYTES === 8 ? DataType.U64 : DataType.U32;
}

/** Calls a function of the C library that returns an int, and throws its errno if that is negative. */
export function call(funcName: string, paramsType: FieldType[], paramsValue: unknown[]): number {
  const { load, DataType } = loadFfi();
  const result = load({
    library: LIBRARY,
    funcName,
    retType: DataType.I32,
    paramsType,
    paramsValue,
    errno: true as const,
  });
  if (result.value < 0) throw systemError(funcName, result.errnoCode);
  return result.value;
}

function ioctlTypes(argument: Buffer | number): FieldType[] {
  const { DataType } = loadFfi();
  return [DataType.I32, unsignedLong(), typeof argument === "number" ? unsignedLong() : DataType.U8Array];
}

/** Throws as `node:fs` does, with a `code`. The kernel reads and writes a Buffer in place. */
export function ioctl(fd: number, request: number, argument: Buffer | number = 0): number {
  return call("ioctl", ioctlTypes(argument), [fd, request >>> 0, argument]);
}

/** For a request that sleeps: it runs on the thread pool. Resolves to whether it succeeded. */
export async function slowIoctl(fd: number, request: number, argument: Buffer): Promise<boolean> {
  const { load, DataType } = loadFfi();
  const result = await load({
    library: LIBRARY,
    funcName: "ioctl",
    retType: DataType.I32,
    paramsType: ioctlTypes(argument),
    paramsValue: [fd, request >>> 0, argument],
    runInNewThread: true,
  });
  return result >= 0;
}

/** Sleeps on the thread pool until one of `count` pollfd structs has an event, or a signal comes. */
export async function slowPoll(structs: Buffer, count: number): Promise<void> {
  const { load, DataType } = loadFfi();
  await load({
    library: LIBRARY,
    funcName: "poll",
    retType: DataType.I32,
    paramsType: [DataType.U8Array, unsignedLong(), DataType.I32],
    paramsValue: [structs, count, -1],
    runInNewThread: true,
  });
}

/** A counter in a file, readable once something has been written to it. */
export function eventFd(): number {
  const { DataType } = loadFfi();
  return call("eventfd", [DataType.I32, DataType.I32], [0, CLOSE_ON_EXEC]);
}

/** Takes the file's advisory lock, which lasts until it is closed. False if someone else has it. */
export function tryLock(fd: number): boolean {
  const { DataType } = loadFfi();
  try {
    call("flock", [DataType.I32, DataType.I32], [fd, LOCK_EXCLUSIVE_NOW]);
    return true;
  } catch (error) {
    if (codeOf(error) === "EAGAIN") return false;
    throw error;
  }
}

/** As `tryLock`, for one byte of the file, so that one file can stand for many things. */
export function tryLockByte(fd: number, offset: number): boolean {
  const { I32, U8Array } = loadFfi().DataType;
  const struct = Buffer.alloc(FLOCK.size);
  struct.writeInt16LE(F_WRLCK);
  struct.writeUInt32LE(offset, FLOCK.start);
  struct.writeUInt32LE(1, FLOCK.length);
  try {
    call(LONG_BYTES === 8 ? "fcntl" : "fcntl64", [I32, I32, U8Array], [fd, F_OFD_SETLK, struct]);
    return true;
  } catch (error) {
    if (codeOf(error) === "EAGAIN") return false;
    throw error;
  }
}

/** Gives the system what glibc keeps of freed memory. It is not worth loading ffi-rs for, and musl keeps none. */
export function trimHeap(): void {
  try {
    if (loaded) call("malloc_trim", [unsignedLong()], [0]);
  } catch {}
}

export function pageBytes(): number {
  return call("getpagesize", [], []);
}

export interface Mapping {
  /** The file's own memory, not a copy. Touching it after `unmap`, or past the file's end, kills the process. */
  readonly bytes: Uint8Array;
  unmap(): void;
}

/** Maps the first `length` bytes of a file or device, shared, to read and write. */
export function mmap(fd: number, length: number): Mapping {
  const { load, createExternalBuffer, DataType } = loadFfi();
  const { External, I32, I64 } = DataType;
  const { value: address, errnoCode } = load({
    library: LIBRARY,
    // On 32 bits it is mmap64 whose offset is sure to be 64 bits wide.
    funcName: LONG_BYTES === 8 ? "mmap" : "mmap64",
    retType: External,
    paramsType: [unsignedLong(), unsignedLong(), I32, I32, I32, I64],
    paramsValue: [0, length, PROT_READ_WRITE, MAP_SHARED, fd, 0],
    errno: true as const,
  });
  try {
    // ffi-rs cannot tell MAP_FAILED from a pointer, but the kernel can: -1 is not the start of a page.
    call("msync", [External, unsignedLong(), I32], [address, length, MS_ASYNC]);
  } catch {
    throw systemError("mmap", errnoCode);
  }
  // A plain view, because Buffer's own subarray is slower.
  const { buffer, byteOffset } = createExternalBuffer(address, length);
  let mapped = true;
  return {
    bytes: new Uint8Array(buffer, byteOffset, length),
    unmap(): void {
      if (mapped) call("munmap", [External, unsignedLong()], [address, length]);
      mapped = false;
    },
  };
}

/** Stores the address of `target` in a C struct. The caller keeps `target` alive for as long as the struct is used. */
export function writePointer(struct: Buffer, offset: number, target: Buffer): void {
  const { load, DataType } = loadFfi();
  // Setting no bytes does nothing but return the address.
  const address = load({
    library: LIBRARY,
    funcName: "memset",
    retType: DataType.BigInt,
    paramsType: [DataType.U8Array, DataType.I32, unsignedLong()],
    paramsValue: [target, 0, 0],
  }).valueOf();
  if (LONG_BYTES === 8) struct.writeBigUInt64LE(BigInt.asUintN(64, address), offset);
  else struct.writeUInt32LE(Number(BigInt.asUintN(32, address)), offset);
}
