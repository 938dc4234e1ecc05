/** Bytes with a second view of them, which reads and writes words at any alignment. */
export interface Memory {
  readonly bytes: Uint8Array;
  readonly view: DataView;
}

// Under this many bytes, a loop beats the temporary view that a native copy needs, and leaves no garbage.
export const NATIVE_COPY_BYTES = 160;

export function memoryOf(bytes: Uint8Array): Memory {
  return { bytes, view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length) };
}

export function copyBytes(source: Memory, from: number, target: Memory, to: number, length: number): void {
  if (length >= NATIVE_COPY_BYTES) {
    target.bytes.set(source.bytes.subarray(from, from + length), to);
  } else if (length >= 4) {
    const input = source.view;
    const output = target.view;
    const last = length - 4;
    for (let i = 0; i < last; i += 4) output.setInt32(to + i, input.getInt32(from + i, true), true);
    output.setInt32(to + last, input.getInt32(from + last, true), true);
  } else {
    for (let i = 0; i < length; i++) target.bytes[to + i] = source.bytes[from + i];
  }
}

/** Copies `rows` rows of `length` bytes that lie `stride` apart, and packs them tightly. */
export function gatherRows(
  source: Memory,
  from: number,
  stride: number,
  target: Memory,
  to: number,
  length: number,
  rows: number,
): void {
  if (stride === length) copyBytes(source, from, target, to, length * rows);
  else for (let y = 0; y < rows; y++) copyBytes(source, from + y * stride, target, to + y * length, length);
}
