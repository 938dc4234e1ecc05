// The touch overlays, applied to as much of a Pi's device tree as they refer to.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";
import { installPackages, REPO } from "../kernel/rig/guest.ts";
import { temporaryFolder } from "../support/preview.ts";

const BASE = `/dts-v1/;
/ {
  gpio: gpio { gpio-controller; #gpio-cells = <2>; interrupt-controller; #interrupt-cells = <2>; };
  spi0: spi {
    status = "disabled";
    spidev0: spidev@0 { reg = <0>; };
    spidev1: spidev@1 { reg = <1>; };
  };
};`;

// As the overlays of Raspberry Pi's kernel have these chips. 2 is a falling edge.
for (const [name, compatible, hertz, pin] of [
  ["ads7846", "ti,ads7846", "2000000", "17"],
  ["stmpe610", "st,stmpe610", "500000", "24"],
]) {
  test(`the ${name} overlay takes CE1 and its own pin, and leaves the panel to spidev`, (t) => {
    installPackages("device-tree-compiler");
    const cwd = temporaryFolder(t);
    const tool = ([command, ...words], input?) => execFileSync(command, words, { cwd, input }).toString().trim();
    tool(["dtc", "-q", "-@", "-o", "base.dtb"], BASE);
    tool(["dtc", "-@", "-o", "touch.dtbo", join(REPO, `config/overlays/paneld-${name}.dts`)]);
    tool(["fdtoverlay", "-i", "base.dtb", "-o", "pi.dtb", "touch.dtbo"]);
    const get = (node, property) => tool(["fdtget", "-d", "okay", "pi.dtb", node, property]);

    const states = ["/spi", "/spi/spidev@0", "/spi/spidev@1"].map((node) => get(node, "status"));
    assert.deepEqual(states, ["okay", "okay", "disabled"]);
    const touch = ["compatible", "reg", "spi-max-frequency", "interrupts"].map((it) => get("/spi/touch@1", it));
    assert.deepEqual(touch, [compatible, "1", hertz, `${pin} 2`]);
    assert.equal(get("/gpio/paneld_pen_pin", "brcm,pins"), pin);
  });
}
