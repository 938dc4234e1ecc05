import assert from "node:assert/strict";
import { PNG } from "pngjs";
import { HARDWARE } from "../../support/emulator/boards.ts";
import { assertPng, Emulator } from "../../support/emulator/index.ts";

export const BLUE_LAYOUT =
  'background: "#0000ff"\nwidgets: [{ label: Speed, value: speed, rect: [20, 20, 200, 200] }]\n';

/** Reads what a guest kept with the functions of tools.sh. */
export function readRecords(guest) {
  const said = (name) => guest.text(`${name}.txt`);
  const screenshot = (name) => PNG.sync.read(Buffer.from(guest.json(`${name}.json`).result.png, "base64"));
  const screen = (name) => PNG.sync.read(guest.read(`${name}.png`)).data;
  return {
    said,
    screenshot,
    screen,
    json: (name) => JSON.parse(said(name).replace(/exit \d+\n$/, "")),
    /** BLUE_LAYOUT is on the service's own console, and nothing else. */
    assertDrawn(name) {
      assert.equal(said(name), "tty12 graphics\nexit 0\n");
      assert.deepEqual([...screen(name).subarray(0, 3)], [0, 0, 255]);
      assert.ok(screen(name).equals(screenshot(name).data), "something else shows on the screen");
    },
    assertLogin(name) {
      assert.equal(said(name), "tty1 text\nexit 0\n");
      const levels = new Set(screen(name).filter((_, index) => index % 4 === 2));
      assert.deepEqual(levels, new Set([0, 170]), "the screen is not grey text on black");
    },
    assertOnPanel(name, board = HARDWARE["waveshare-1.3"]) {
      const panel = new Emulator(board).play(guest.text(`${name}.log`));
      assert.ok(panel.visible);
      assertPng(panel.picture(board.up), screenshot(name));
    },
    assertSandboxed() {
      assert.equal(said("verify"), "exit 0\n");
      const exposure = Number(/exposure level for paneld.service: ([\d.]+)/.exec(said("security"))[1]);
      assert.ok(exposure <= 1.7, `the exposure is ${exposure}`);
    },
  };
}
