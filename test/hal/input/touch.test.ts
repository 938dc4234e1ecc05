import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { locate } from "../../../hal/input/calibration.ts";
import { findTouchScreens } from "../../../hal/input/find.ts";
import { StrokeDecoder } from "../../../hal/input/strokes.ts";

const REPORT = [0, 0, 0];
const DROPPED = [0, 3, 0];
const touch = (down) => [1, 330, down];
const abs = (code, value) => [3, code, value];

/** A `struct input_event` for each [type, code, value], with a time that would be mistaken for anything else. */
function pack(long, events) {
  return Buffer.concat(
    events.map(([type, code, value]) => {
      const fields = Buffer.alloc(8);
      fields.writeUInt16LE(type, 0);
      fields.writeUInt16LE(code, 2);
      fields.writeInt32LE(value, 4);
      return Buffer.concat([Buffer.alloc(2 * long, 3), fields]);
    }),
  );
}

const spell = (contacts) => contacts.map(({ phase, x, y }) => `${phase} ${x} ${y}`).join(", ");

for (const long of [4, 8] as const) {
  test(`strokes are read from ${8 * long}-bit events`, () => {
    const decoder = new StrokeDecoder("single", { x: 7, y: 9 }, long);
    const decode = (...events) => spell(decoder.decode(pack(long, events)));
    assert.deepEqual(
      decode(touch(1), abs(0, 100), REPORT, touch(0), REPORT),
      "down 100 9, up 100 9",
      "an unmoved axis",
    );
    assert.deepEqual(
      decode(touch(1), abs(1, -20), REPORT, abs(0, 900)),
      "down 100 -20",
      "a stroke that spans two reads",
    );
    assert.deepEqual(decode(REPORT, abs(0, 0), abs(1, 4095), touch(0), REPORT), "move 900 -20, up 900 -20");
    assert.deepEqual(
      decode(touch(1), REPORT, DROPPED, abs(0, 5), REPORT, touch(0), REPORT),
      "down 0 4095, cancel 0 4095",
    );
    assert.equal(decode(touch(1), REPORT, touch(0), REPORT), "down 5 4095, up 5 4095");
  });

  test(`a second finger is ignored in ${8 * long}-bit multi-touch events`, () => {
    const first = [abs(57, 1), abs(53, 10), abs(54, 20), REPORT];
    const second = [abs(47, 1), abs(57, 2), abs(53, 500), abs(54, 500), REPORT, abs(57, -1), REPORT];
    const rest = [abs(47, 0), abs(53, 12), REPORT, abs(57, -1), REPORT];
    const decoder = new StrokeDecoder("slots", { x: 0, y: 0 }, long);
    assert.equal(spell(decoder.decode(pack(long, [...first, ...second, ...rest]))), "down 10 20, move 12 20, up 12 20");
  });
}

test("readings are calibrated, mounted and rotated", () => {
  const ranges = { x: [200, 299], y: [0, 9] } as const;
  const at = (raw, rotation, mounting = {}) => {
    const { x, y } = locate(raw, ranges, { swapAxes: false, invertX: false, invertY: false, ...mounting }, rotation);
    return [x, y].map((fraction) => Math.floor(100 * fraction + 1e-9));
  };
  // Near the glass's top left. A picture turned clockwise has its bottom left there.
  const raw = { x: 210, y: 2 };
  assert.deepEqual(at(raw, 0), [10, 25]);
  assert.deepEqual(at(raw, 90), [25, 89]);
  assert.deepEqual(at(raw, 180), [89, 75]);
  assert.deepEqual(at(raw, 270), [75, 10]);
  assert.deepEqual(at(raw, 0, { swapAxes: true, invertX: true }), [75, 10]);
  assert.deepEqual(at(raw, 0, { invertY: true }), [10, 75]);
  assert.deepEqual(at({ x: 0, y: 99 }, 0), [0, 100]);
});

test("touch screens are told from keyboards, touchpads and joysticks", (t) => {
  const bitmaps = {
    8: { touch: "400 0 0 0 0 0", pad: "e520 10000 0 0 0 0", slots: "260800000000000" },
    4: { touch: "400 0 0 0 0 0 0 0 0 0 0", pad: "e520 0 10000 0 0 0 0 0 0 0 0", slots: "2608000 0" },
  };
  for (const long of [4, 8] as const) {
    const folder = mkdtempSync(join(tmpdir(), "paneld-input-"));
    t.after(() => rmSync(folder, { recursive: true }));
    const { touch, pad, slots } = bitmaps[long];
    const devices = [
      ["keyboard", "0", "0", "fffffffe"],
      ["resistive", "0", "1000003", touch],
      ["touchpad", "5", "3", pad],
      ["joystick", "0", "3", "0"],
      ["capacitive", "2", slots, "0"],
    ];
    for (const [index, contents] of devices.entries()) {
      const device = join(folder, `event${index}/device`);
      mkdirSync(join(device, "capabilities"), { recursive: true });
      for (const [i, file] of ["name", "properties", "capabilities/abs", "capabilities/key"].entries()) {
        writeFileSync(join(device, file), `${contents[i]}\n`);
      }
    }
    mkdirSync(join(folder, "event9"));
    assert.deepEqual(findTouchScreens(folder, long), [
      { path: "/dev/input/event1", name: "resistive", protocol: "single" },
      { path: "/dev/input/event4", name: "capacitive", protocol: "slots" },
    ]);
  }
});
