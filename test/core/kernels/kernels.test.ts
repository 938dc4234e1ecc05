import assert from "node:assert/strict";
import { test } from "node:test";
import { CANVAS, Workspace } from "../../../core/kernels/workspace.ts";
import { codecOf } from "../../../core/pixel/codec.ts";
import { FORMAT_NAMES, pixelFormat } from "../../../core/pixel/format.ts";
import { seeded } from "../../support/random.ts";

const { kernels, bytes } = new Workspace();
const random = seeded(7);
const ROWS = 2;
const STRIDE = 301;
const AREA = 1024;
const noise = Uint8Array.from({ length: 65536 }, () => [0, 255, random() * 256][Math.min(2, Math.floor(random() * 4))]);

/**
 * Runs a kernel and its scalar twin on the same random memory, at every width and alignment. Everything around the
 * rectangle is compared too. `prepare` may shape the memory first.
 */
function check(simd, scalar, prepare = () => {}) {
  for (let width = 0; width <= 67; width++) {
    for (let alignment = 0; alignment < 16; alignment++) {
      const at = {
        width,
        target: CANVAS + alignment,
        source: CANVAS + AREA + ((alignment * 7) % 16),
        extra: CANVAS + 2 * AREA,
      };
      const start = Math.floor(random() * 60000);
      bytes.set(noise.subarray(start, start + 4 * AREA));
      prepare(at);
      const expected = bytes.slice(0, 4 * AREA);
      for (let y = 0; y < ROWS; y++) for (let x = 0; x < width; x++) scalar(expected, at, x, y);
      simd(at);
      assert.ok(Buffer.compare(bytes.subarray(0, 4 * AREA), expected) === 0, `width ${width}, alignment ${alignment}`);
    }
  }
}

const f32 = Math.fround;

function blendPixel(memory, at, top, alpha, coverage) {
  const share = coverage + (coverage >> 7);
  const keep = f32((255 - ((share * alpha) >> 8)) * f32(1 / 255));
  for (let i = 0; i < 3; i++) {
    const light = f32(f32(memory[at + i] ** 2 * keep) + (top[i] ** 2 * share) / 256);
    // Adding 1.5 * 2^23 rounds a tie to even, which Math.round does not.
    memory[at + i] = f32(f32(Math.min(255, f32(Math.sqrt(light))) - f32(0.499)) + 1.5 * 2 ** 23);
  }
}

const opaqueTarget = ({ target, width }) => {
  for (let i = 0; i < width * ROWS; i++) bytes[target + Math.floor(i / width) * STRIDE + (i % width) * 4 + 3] = 255;
};

test("fill", () => {
  for (const size of [1, 2, 3, 4]) {
    check(
      ({ target, width, source }) => kernels.fill(target, STRIDE, width, ROWS, source, size),
      (memory, { target, source }, x, y) => memory.copyWithin(target + y * STRIDE + x * size, source, source + size),
    );
  }
});

test("lookUp", () => {
  for (const size of [1, 2, 3, 4]) {
    check(
      ({ target, width, source, extra }) => kernels.lookUp(target, STRIDE, source, width, ROWS, extra, size),
      (memory, { target, width, source, extra }, x, y) => {
        const entry = extra + memory[source + y * width + x] * size;
        memory.copyWithin(target + y * STRIDE + x * size, entry, entry + size);
      },
      ({ target, width, extra }) => kernels.fill(target, STRIDE, width, ROWS, extra, size),
    );
  }
});

test("blendMask", () => {
  for (const color of [0xff20c0e0, 0x80b51040]) {
    const top = [16, 8, 0].map((shift) => (color >> shift) & 255);
    check(
      ({ target, width, source }) => kernels.blendMask(target, STRIDE, source, 71, width, ROWS, color),
      (memory, { target, source }, x, y) =>
        blendPixel(memory, target + y * STRIDE + x * 4, top, color >>> 24, memory[source + y * 71 + x]),
      opaqueTarget,
    );
  }
});

test("blendMask, over flat colours and through long runs of no or full coverage", () => {
  check(
    ({ target, width, source }) => kernels.blendMask(target, STRIDE, source, 71, width, ROWS, 0x80b51040),
    (memory, { target, source }, x, y) =>
      blendPixel(memory, target + y * STRIDE + x * 4, [0xb5, 0x10, 0x40], 0x80, memory[source + y * 71 + x]),
    (at) => {
      bytes.fill(90, at.target, at.target + 2 * STRIDE).fill(30, at.target + 130, at.target + 200);
      bytes.fill(255, at.source, at.source + 71).fill(0, at.source + 71, at.source + 110);
      opaqueTarget(at);
    },
  );
});

test("blendImage", () => {
  check(
    ({ target, width, source }) => kernels.blendImage(target, STRIDE, source, width, ROWS),
    (memory, { target, width, source }, x, y) => {
      const top = memory.subarray(source + (y * width + x) * 4);
      blendPixel(memory, target + y * STRIDE + x * 4, top, 255, top[3]);
    },
    opaqueTarget,
  );
});

test("addMask", () => {
  check(
    ({ target, width, source }) => kernels.addMask(target, STRIDE, source, 71, width, ROWS),
    (memory, { target, source }, x, y) => {
      memory[target + y * STRIDE + x] = Math.min(255, memory[target + y * STRIDE + x] + memory[source + y * 71 + x]);
    },
  );
});

test("thicken and sharpen", () => {
  const all = Uint8Array.from({ length: 256 }, (_, coverage) => coverage);
  const apply = (kernel) => {
    bytes.set(all, CANVAS + 1);
    kernel(CANVAS + 1, 256);
    return bytes.slice(CANVAS + 1, CANVAS + 257);
  };
  assert.deepEqual(
    apply(kernels.sharpen),
    all.map((coverage) => (coverage < 128 ? 0 : 255)),
  );
  assert.deepEqual(
    apply(kernels.thicken),
    all.map((coverage) => coverage + Math.ceil(((coverage * (255 - coverage)) >> 8) * 0.75)),
  );
});

test("pack", () => {
  for (const format of FORMAT_NAMES.map(pixelFormat).filter(({ kind, bits }) => kind === "color" && bits !== 12)) {
    const { shape, offsets, lengths } = codecOf(format);
    const size = format.bits / 8;
    const fields = [format.red, format.green, format.blue, format.alpha];
    check(
      ({ target, width, source }) => kernels.pack(target, STRIDE, source, width, ROWS, shape, offsets, lengths),
      (memory, { target, width, source }, x, y) => {
        const pixel = source + (y * width + x) * 4;
        const word = fields.reduce(
          (sum, field, i) => sum | ((memory[pixel + i] >> (8 - field.length)) << field.offset),
          0,
        );
        for (let i = 0; i < size; i++)
          memory[target + y * STRIDE + x * size + i] = word >> (8 * (format.bigEndian ? size - 1 - i : i));
      },
    );
  }
});

test("compare updates the shadow, and its spans hold every difference and start and end on one", () => {
  const spansAddress = CANVAS + 4 * AREA;
  check(
    ({ target, width, source }) => {
      const old = bytes.slice(0, 4 * AREA);
      const differs = (x, y) => old[target + y * STRIDE + x] !== old[source + y * width + x];
      const end = kernels.compare(target, STRIDE, 0, 0, width, ROWS, source, spansAddress);
      const spans = new Int32Array(bytes.buffer, spansAddress, (end - spansAddress) / 4);
      const covered = new Set();
      for (let i = 0; i < spans.length; i += 3) {
        const [y, from, to] = spans.subarray(i);
        assert.ok(to <= width && differs(from, y) && differs(to - 1, y));
        for (let x = from; x < to; x++) covered.add(y * width + x);
      }
      for (let i = 0; i < width * ROWS; i++) assert.ok(covered.has(i) || !differs(i % width, Math.floor(i / width)));
    },
    (memory, { target, width, source }, x, y) => {
      memory[target + y * STRIDE + x] = memory[source + y * width + x];
    },
    ({ target, width, source }) => {
      for (let i = 0; i < width * ROWS; i++) {
        if (random() < 0.93) bytes[source + i] = bytes[target + Math.floor(i / width) * STRIDE + (i % width)];
      }
    },
  );
});
