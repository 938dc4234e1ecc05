// Our numbers against the kernel's headers, by way of a C compiler. Nothing is run, so 32 bits need no 32-bit libraries.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { before, test } from "node:test";
import { TTY } from "../../../hal/fbdev/console.ts";
import * as structs from "../../../hal/fbdev/structs.ts";
import { IN } from "../../../hal/linux/lookout.ts";
import { SPI_IOC } from "../../../hal/spi/port.ts";
import { installPackages } from "../rig/guest.ts";

before(() => installPackages("gcc linux-libc-dev"));

/** The bytes of a C definition. */
function compile(definition, longBytes) {
  const folder = mkdtempSync(join(tmpdir(), "paneld-headers-"));
  const input = `${["ioctl", "fb", "kd", "vt", "inotify", "spi/spidev"].map((name) => `#include <linux/${name}.h>\n`).join("")}${definition};`;
  try {
    const flags = [
      `-m${longBytes * 8}`,
      "-I/usr/include/x86_64-linux-gnu",
      "-Werror",
      "-c",
      "-xc",
      "-",
      "-o",
      "data.o",
    ];
    execFileSync("gcc", flags, { cwd: folder, input });
    execFileSync("objcopy", ["-Obinary", "-j.data", "data.o", "data"], { cwd: folder });
    return readFileSync(join(folder, "data"));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const prefixed = (prefix, group) => Object.entries(group).map(([name, value]) => [prefix + name, value]);
const channel = (ours, theirs) => [
  [`${ours}Offset`, `${theirs}.offset`],
  [`${ours}Length`, `${theirs}.length`],
  [`${ours}Reversed`, `${theirs}.msb_right`],
];

// biome-ignore format: several pairs a line
const MEMBERS = [
  ["width", "xres"], ["height", "yres"], ["virtualWidth", "xres_virtual"], ["virtualHeight", "yres_virtual"],
  ["xOffset", "xoffset"], ["yOffset", "yoffset"], ["depth", "bits_per_pixel"], ["grayscale", "grayscale"],
  ...channel("red", "red"), ...channel("green", "green"), ...channel("blue", "blue"), ...channel("alpha", "transp"),
  ["nonstandard", "nonstd"], ["activate", "activate"], ["widthMm", "width"], ["heightMm", "height"],
  ["accelFlags", "accel_flags"], ["pixelPicoseconds", "pixclock"], ["left", "left_margin"], ["right", "right_margin"],
  ["upper", "upper_margin"], ["lower", "lower_margin"], ["hsyncLength", "hsync_len"], ["vsyncLength", "vsync_len"],
  ["sync", "sync"], ["vmode", "vmode"], ["rotate", "rotate"], ["colorspace", "colorspace"],
];

for (const longBytes of [4, 8]) {
  test(`constants on ${longBytes * 8} bits`, () => {
    const constants = [
      ...Object.entries({ ...structs.REQUEST, ...TTY }),
      ...Object.entries(structs).filter(([name]) => name.startsWith("FB_")),
      ...prefixed("IN_", IN),
      ...prefixed("SPI_IOC_", SPI_IOC),
      ...prefixed("FB_VISUAL_", structs.VISUAL),
      ...prefixed("FB_SYNC_", structs.SYNC),
      ...prefixed("FB_VMODE_", structs.VMODE),
    ];
    const bytes = compile(`unsigned values[] = {${constants.map(([name]) => name)}}`, longBytes);
    assert.deepEqual(
      constants,
      constants.map(([name], index) => [name, bytes.readUInt32LE(index * 4)]),
    );
  });

  test(`fb_var_screeninfo on ${longBytes * 8} bits`, () => {
    const variable = Object.fromEntries(MEMBERS.map(([ours], index) => [ours, index + 1]));
    const members = MEMBERS.map(([ours, theirs]) => `.${theirs} = ${variable[ours]}`);
    const bytes = compile(`struct fb_var_screeninfo info = {${members}}`, longBytes);
    assert.deepEqual(structs.encodeVariable(variable), bytes);
    assert.deepEqual(structs.decodeVariable(bytes), { ...variable, activate: 0 });
  });

  test(`fb_fix_screeninfo on ${longBytes * 8} bits`, () => {
    const members =
      '.id = "vc4drmfb", .smem_start = 1, .smem_len = 2, .type = 3, .visual = 4, .line_length = 5, .accel = 6';
    const bytes = compile(`struct fb_fix_screeninfo info = {${members}}`, longBytes);
    assert.ok(bytes.length <= structs.FIXED_BYTES);
    const expected = { name: "vc4drmfb", address: 1, memoryBytes: 2, type: 3, visual: 4, stride: 5, accelerated: true };
    assert.deepEqual(structs.decodeFixed(bytes, longBytes), expected);
  });
}
