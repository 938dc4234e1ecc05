import assert from "node:assert/strict";
import { test } from "node:test";
import { setImmediate as turn } from "node:timers/promises";
import { DeviceSlot } from "../../../daemon/screen/device-slot.ts";
import { DeviceError } from "../../../hal/device.ts";
import { fakeTimers } from "../../support/timers.ts";

function setUp(t) {
  const clock = fakeTimers(t, "Timeout");
  const world = { present: true, attempts: 0, open: 0, warnings: [], listener: undefined };
  const slot = new DeviceSlot("panel", {
    log: { warn: (message) => world.warnings.push(message), info() {} },
    async open(name, listener) {
      world.attempts++;
      if (name !== "panel") throw new DeviceError("No such board.", { permanent: true });
      if (!world.present) throw new DeviceError("Unplugged.");
      world.listener = listener;
      world.open++;
      return { bytesWritten: 10, close: async () => world.open-- };
    },
    async prepare() {},
    onChange() {},
  });
  const pass = async (ms) => {
    for (let time = 0; time < ms; time += 100) {
      await turn();
      clock.tick(100);
    }
    await turn();
  };
  return { world, slot, pass };
}

test("an absent device is tried ever less often, reported once, and taken when it comes", async (t) => {
  const { world, slot, pass } = setUp(t);
  world.present = false;
  await slot.open();
  await pass(700);
  assert.equal(world.attempts, 4);
  await pass(30_000);
  assert.ok(world.attempts < 17);
  assert.deepEqual(world.warnings, ["Waiting for the display. Unplugged."]);
  world.present = true;
  await pass(3000);
  assert.ok(slot.device);
});

test("a device that is lost or fails is closed and opened again, until the slot stops", async (t) => {
  const { world, slot, pass } = setUp(t);
  await slot.open();
  const first = slot.device;
  world.listener.lost(new DeviceError("Gone."));
  await pass(100);
  slot.fail(first, new Error("A late failure of the old one."));
  assert.deepEqual([world.attempts, world.open, slot.bytesWritten], [2, 1, 20]);
  slot.fail(slot.device, new Error("EIO"));
  assert.equal(slot.problem, "EIO");
  await slot.stop();
  await pass(5000);
  assert.deepEqual([world.attempts, world.open], [2, 0]);
});

test("a display that cannot exist is refused, and the one before comes back", async (t) => {
  const { slot, pass } = setUp(t);
  await slot.open();
  await assert.rejects(slot.open("pannel"), /No such board/);
  await pass(100);
  assert.ok(slot.device);
});
