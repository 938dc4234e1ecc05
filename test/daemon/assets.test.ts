import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { createAssets } from "../../daemon/assets/index.ts";
import { PACKAGE_ROOT } from "../../daemon/package.ts";
import { fixture, halves, plain } from "../support/pictures.ts";

function setUp(t) {
  const root = mkdtempSync(join(tmpdir(), "paneld-assets-"));
  t.after(() => rmSync(root, { recursive: true }));
  const at = (name) => join(root, name);
  for (const folder of ["allowed/sub", "allowed-not", "second"]) mkdirSync(at(folder), { recursive: true });
  return { at, assets: createAssets([at("allowed"), at("absent"), at("second")]) };
}

const png = (width, height) => halves(width, height).png().toBuffer();

test("files are found in any allowed folder, and nowhere else by path or link", async (t) => {
  const { at, assets } = setUp(t);
  for (const name of ["allowed/sub/a", "allowed/..b", "second/c", "allowed-not/d"]) writeFileSync(at(name), name);
  symlinkSync(at("second/c"), at("allowed/inside"));
  symlinkSync(at("allowed-not/d"), at("allowed/outside"));
  symlinkSync(at("allowed-not"), at("allowed/folder"));
  const found = await Promise.all(["sub/a", "..b", "c", "inside", at("second/c")].map((name) => assets.bytes(name)));
  assert.deepEqual(found.map(String), ["allowed/sub/a", "allowed/..b", "second/c", "second/c", "second/c"]);
  for (const name of ["../allowed-not/d", at("allowed-not/d"), "outside", "folder/d", "missing", "a\0b"]) {
    await assert.rejects(
      assets.bytes(name),
      ({ message }) => /Copy the file/.test(message) && message.includes(at("allowed")),
    );
  }
});

test("a FIFO or a folder is refused at once", async (t) => {
  const { at, assets } = setUp(t);
  execFileSync("mkfifo", [at("allowed/pipe.png")]);
  for (const name of ["pipe.png", "sub"]) await assert.rejects(assets.image(name), /not an ordinary file/);
});

test("damaged fonts and pictures are errors that name the file", async (t) => {
  const { at, assets } = setUp(t);
  const font = readFileSync(join(PACKAGE_ROOT, "assets/Tiny5.ttf"));
  const files = {
    "empty.ttf": "",
    "cut.ttf": font.subarray(0, 200),
    "words.png": "hello",
    "header.png": (await png(8, 8)).subarray(0, 20),
    "cut.png": (await png(8, 8)).subarray(0, 50),
    "header.jpg": Buffer.from([0xff, 0xd8, 0xff]),
    "cut.woff": fixture("digits.woff").subarray(0, 400),
    "cut.woff2": fixture("digits.woff2").subarray(0, 200),
  };
  for (const [name, bytes] of Object.entries(files)) {
    writeFileSync(at(`allowed/${name}`), bytes);
    await assert.rejects(
      /ttf|woff/.test(name) ? assets.font(name) : assets.image(name),
      new RegExp(`Cannot use "${name}"`),
    );
  }
  writeFileSync(at("allowed/old.bdf"), "STARTFONT 2.1");
  await assert.rejects(assets.font("old.bdf"), /BDF is not supported/);
});

test("a picture's size is checked before it is decoded", async (t) => {
  const { at, assets } = setUp(t);
  writeFileSync(at("allowed/wide.png"), await plain("red", 4097, 4096));
  writeFileSync(at("allowed/wide.jpg"), Buffer.from("ffd8ffc0001108" + "13881388", "hex"));
  await assert.rejects(assets.image("wide.png"), /4097x4096 is over the limit of 16 megapixels/);
  await assert.rejects(assets.image("wide.jpg"), /5000x5000 is over the limit of 16 megapixels/);
});

test("a photo is turned the way its Exif says", async (t) => {
  const { at, assets } = setUp(t);
  const data = await halves(32, 16).jpeg().toBuffer();
  // One big-endian entry: orientation 6, which asks for a quarter turn clockwise.
  const exif = Buffer.from(
    "ffe10022457869660000" + "4d4d002a00000008" + "0001" + "011200030000000100060000" + "00000000",
    "hex",
  );
  writeFileSync(at("allowed/photo.jpg"), Buffer.concat([data.subarray(0, 2), exif, data.subarray(2)]));
  const image = await assets.image("photo.jpg");
  const isRed = (y) => ((image.get(8, y) >> 16) & 255) > 200;
  assert.deepEqual([image.width, image.height, isRed(4), isRed(28)], [16, 32, true, false]);
});

test("a file is decoded once, and again after it changes", async (t) => {
  const { at, assets } = setUp(t);
  writeFileSync(at("allowed/a.png"), await png(8, 8));
  const first = await assets.image("a.png");
  assert.equal(await assets.image("a.png"), first);
  writeFileSync(at("allowed/a.png"), await png(80, 8));
  assert.equal((await assets.image("a.png")).width, 80);
});
