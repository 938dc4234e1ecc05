import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { install } from "@sinonjs/fake-timers";
import { Engine } from "../../../core/scene/engine.ts";
import { Ledger } from "../../../hal/epaper/ledger.ts";
import { Paper } from "../../../hal/epaper/paper.ts";
import { resolvePaper } from "../../../hal/epaper/settings.ts";
import { PAPER_HARDWARE } from "./boards.ts";
import { pureInk } from "./epaper.ts";
import { assertPicture, Emulator } from "./index.ts";

/** The real e-paper driver on an emulator, which plays BUSY, and on a clock that `pass` moves. The glass outlives `open`. */
export class PaperBench {
  /** Overrides the BUSY line: true as a panel that hangs, and false as a wire that is missing. */
  stuck = undefined;
  failing = false;
  problems = [];

  constructor(t, board, { options = {}, rotation = 0 } = {}) {
    this.clock = install({ now: 1.8e12, toFake: ["setTimeout", "clearTimeout", "Date", "performance"] });
    this.folder = mkdtempSync(join(tmpdir(), "paneld-"));
    const { clock, folder } = this;
    t.after(() => {
      clock.uninstall();
      rmSync(folder, { recursive: true });
    });
    this.settings = resolvePaper(board, options, rotation);
    this.emulator = new Emulator(PAPER_HARDWARE[board]);
    this.chip = this.emulator.chip;
    this.degrees = PAPER_HARDWARE[board].up + rotation;
    this.open();
  }

  /** As a new process does. The one before is dead from then on, and is not closed. */
  open() {
    const { emulator, settings, chip } = this;
    const session = {};
    this.session = session;
    const now = () => 1000 * performance.now();
    const alive = () => this.session === session;
    const wire = { chipSelect: settings.chipSelect, mode: settings.mode, hz: settings.speed };
    const bus = {
      name: "the bench",
      maxTransfer: 4096,
      send: (isData, bytes) => {
        if (this.failing) throw new Error("EIO");
        assert.ok(bytes.length <= 4096);
        emulator.pin(now(), settings.dc, Number(isData));
        emulator.transfer(now(), wire, bytes);
      },
      // The pulse is timed by the real clock.
      setReset: (level) => emulator.pin(now() - (level ? 0 : 1000), settings.reset, Number(level)),
      wait: (ms) => new Promise((wake) => setTimeout(() => alive() && wake(), ms)),
      close() {},
    };
    const isBusy = () => {
      chip.now = now();
      return this.stuck ?? chip.busy;
    };
    const line = Object.defineProperty({ pulses: 0 }, "busy", { get: isBusy });
    assert.equal(Number(settings.board.model.busyLevel), emulator.board.busyLevel);
    assert.equal(settings.busy, emulator.board.busy);
    emulator.pin(now(), settings.power, 1);
    const note = (problem) => problem && this.problems.push(problem.message ?? problem);
    const listener = { refreshed: note, lost: note };
    this.paper = new Paper(settings, bus, line, new Ledger("bench", this.folder, note), listener);
    this.engine = new Engine(this.paper, { rotation: this.paper.rotation });
  }

  async pass(seconds) {
    await this.clock.tickAsync(1000 * seconds);
  }

  /** Seconds from the end of each refresh to the start of the next. */
  get rests() {
    const { refreshes } = this.chip;
    return refreshes.slice(1).map(({ at }, index) => (at - refreshes[index].endsAt) / 1e6);
  }

  /** As "FPP": full, partial, partial. */
  get kinds() {
    return this.chip.refreshes.map(({ partial }) => (partial ? "P" : "F")).join("");
  }

  assertShown(image = this.engine.snapshot()) {
    assert.deepEqual(this.problems, []);
    assert.ok(this.chip.asleep, "it is awake");
    const bytes = Buffer.from(image.bytes.buffer);
    const pure = new Map();
    assertPicture(this.emulator.picture(this.degrees), image, (x, y) => {
      const rgb = bytes.readUIntBE(4 * (y * image.width + x), 3);
      return pure.get(rgb) ?? pure.set(rgb, pureInk(rgb)).get(rgb);
    });
  }
}
