import assert from "node:assert/strict";
import { test } from "node:test";
import { setImmediate as turn } from "node:timers/promises";
import { FrameLoop } from "../../../daemon/screen/loop.ts";

function setUp(t, framesPerSecond, overrides = {}) {
  const stage = {
    value: 0,
    scene: 0,
    drawn: [0],
    get dirty() {
      return this.scene !== this.drawn.at(-1);
    },
    update() {
      this.scene = this.value;
      return Infinity;
    },
    draw() {
      this.drawn.push(this.scene);
    },
  };
  const loop = new FrameLoop(Object.assign(stage, overrides), framesPerSecond);
  t.after(() => loop.stop());
  const change = (value) => {
    stage.value = value;
    loop.request();
  };
  return { stage, loop, change };
}

const timers = () => process.getActiveResourcesInfo().filter((name) => name === "Timeout").length;

test("the first change is drawn in the same turn, and then no timer is left", async (t) => {
  const { stage, change } = setUp(t, 0.1);
  const before = timers();
  change(1);
  await turn();
  assert.deepEqual(stage.drawn, [0, 1]);
  assert.equal(timers(), before);
  change(2);
  await turn();
  assert.deepEqual(stage.drawn, [0, 1]);
});

test("changes during a write coalesce, and the newest wins", async (t) => {
  let finish: () => void;
  const { stage, loop, change } = setUp(t, 1000, {
    draw() {
      this.drawn.push(this.scene);
      if (this.scene === 1) return new Promise<void>((resolve) => (finish = resolve));
    },
  });
  for (const value of [1, 2, 3, 4]) {
    change(value);
    await turn();
  }
  const flushed = loop.flush();
  finish();
  await flushed;
  assert.deepEqual(stage.drawn, [0, 1, 4]);
});

test("a flush waits for both halves of an interlaced frame", async (t) => {
  const { stage, loop, change } = setUp(t, 1000, {
    draw() {
      this.drawn.push(this.drawn.at(-1) + 0.5);
    },
  });
  change(1);
  await loop.flush();
  assert.deepEqual(stage.drawn, [0, 0.5, 1]);
});

test("the loop wakes when the scene says that it will change", async (t) => {
  let due: number;
  const woke = new Promise((resolve) => {
    const update = (now) => {
      due ??= now + 20;
      if (now < due) return due;
      resolve(now);
      return now + 2 ** 32;
    };
    setUp(t, 1000, { update }).loop.request();
  });
  assert.ok((await woke) >= due);
});

test("a change that comes just before its frame is due is drawn at once, and the rate still holds", (t) => {
  let now = 1000;
  t.mock.method(performance, "now", () => now);
  const { stage, loop, change } = setUp(t, 10);
  for (; now < 2000; now += 10) {
    const release = loop.hold();
    change(now);
    release();
  }
  assert.deepEqual(stage.drawn, [0, 1000, 1080, 1180, 1280, 1380, 1480, 1580, 1680, 1780, 1880, 1980]);
});
