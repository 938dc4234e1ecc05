import assert from "node:assert/strict";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { decodePicture } from "../../daemon/assets/decode.ts";
import { isPicture } from "../../daemon/assets/formats.ts";
import { fixture, halves, hue, plain } from "../support/pictures.ts";

const ROOM = { width: 40, height: 20, cover: true };
const svg = (inside) =>
  `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xi="http://www.w3.org/2001/XInclude" viewBox="0 0 2 1">
    <rect width="1" height="1" fill="red"/><rect x="1" width="1" height="1" fill="blue"/>${inside}</svg>`;

async function corners(bytes) {
  const { image } = await decodePicture(Buffer.from(bytes), ROOM);
  return [1, image.width - 2].map((x) => hue(image.get(x, image.height - 1))).join(" ");
}

const photo = () => halves(256, 128, 30);
const jpeg = await photo().jpeg({ optimiseCoding: false }).toBuffer();
const WHOLE = {
  jpeg,
  progressive: await photo().jpeg({ progressive: true }).toBuffer(),
  arithmetic: fixture("arithmetic.jpg"),
  png: await photo().png().toBuffer(),
  interlaced: await photo().toColourspace("rgb16").png({ progressive: true }).toBuffer(),
  webp: await photo().webp().toBuffer(),
  lossless: await photo().webp({ lossless: true }).toBuffer(),
  gif: await photo().gif().toBuffer(),
  bmp: fixture("palette.bmp"),
};

test("every format is read, also with bytes after its end, and refused when cut short", async () => {
  for (const [name, bytes] of Object.entries(WHOLE)) {
    assert.equal(await corners(bytes), "r b", name);
    assert.equal(await corners(Buffer.concat([bytes, Buffer.from("\r\n\0")])), "r b", name);
    for (const share of [0.1, 0.6, 0.95]) {
      await assert.rejects(
        corners(bytes.subarray(0, bytes.length * share)),
        /damaged or cut short/,
        `${name} ${share}`,
      );
    }
  }
});

test("JPEGs as cameras and print shops write them", async () => {
  const scan = jpeg.indexOf("ffda", 0, "hex");
  const files = {
    "no Huffman tables": [jpeg.subarray(0, jpeg.indexOf("ffc4", 0, "hex")), jpeg.subarray(scan)],
    "no end marker": [jpeg.subarray(0, -2)],
    "padding for an end": [jpeg.subarray(0, -2), Buffer.alloc(500)],
    "padding before the end": [jpeg.subarray(0, -2), Buffer.alloc(50), jpeg.subarray(-2)],
    "a gap in the header": [jpeg.subarray(0, scan), Buffer.alloc(3), jpeg.subarray(scan)],
    rgb: [fixture("rgb.jpg")],
    cmyk: [fixture("cmyk.jpg")],
    "a wide profile": [await photo().withIccProfile("p3").jpeg({ quality: 95 }).toBuffer()],
  };
  for (const [name, parts] of Object.entries(files)) assert.equal(await corners(Buffer.concat(parts)), "r b", name);
  const half = jpeg.subarray(0, jpeg.length / 2);
  for (const end of [jpeg.subarray(-2), Buffer.alloc(jpeg.length)]) {
    await assert.rejects(corners(Buffer.concat([half, end])), /damaged or cut short/);
  }
});

test("a format that is not supported is named", async () => {
  await assert.rejects(corners(await halves().tiff().toBuffer()), /TIFF is not supported/);
  await assert.rejects(corners(await halves().avif({ effort: 0 }).toBuffer()), /AVIF is not supported/);
  await assert.rejects(corners(fixture("lossless.jpg")), /lossless JPEG is not supported/);
  await assert.rejects(corners(`<html>${svg("")}</html>`), /not a PNG, JPEG/);
});

test("a picture is decoded as large as its room needs, and only a drawing is enlarged", async () => {
  const size = async (bytes, width, height, cover) => {
    const { image, fullWidth } = await decodePicture(Buffer.from(bytes), { width, height, cover });
    return `${image.width}x${image.height} of ${fullWidth}`;
  };
  assert.equal(await size(jpeg, 50, 50, false), "50x25 of 256");
  assert.equal(await size(jpeg, 50, 50, true), "100x50 of 256");
  assert.equal(await size(jpeg, 800, 480, true), "256x128 of 256");
  assert.equal(await size(await plain("red", 3200, 50), 20, 20, true), "320x5 of 3200");
  assert.equal(await size(svg(""), 300, 300, false), "300x150 of 2");
});

test("an SVG is read in any encoding, and its text is drawn", async () => {
  const declared = (encoding) => `<?xml version="1.0" encoding="${encoding}"?><!-- é <a> -->${svg("")}`;
  assert.equal(await corners(Buffer.from(`\ufeff${declared("UTF-16")}`, "utf16le")), "r b");
  assert.equal(await corners(Buffer.from(`\n${declared("ISO-8859-1")}`, "latin1")), "r b");
  const drawn = async (text) => {
    const words = `<text y="0.8" font-size="0.8" font-family="Arial">${text}</text>`;
    return (await decodePicture(Buffer.from(svg(words)), ROOM)).image.bytes.filter((byte) => byte === 255).length;
  };
  const [none, thin, wide] = [await drawn(""), await drawn("l"), await drawn("W")];
  assert.ok(none - wide > 2 * (none - thin) && none > thin, `${none} ${thin} ${wide}`);
});

test("an SVG loads no file and no address", async (t) => {
  const folder = mkdtempSync(join(tmpdir(), "paneld-svg-"));
  const green = await plain("lime");
  const cover = '<rect xmlns="http://www.w3.org/2000/svg" width="2" height="1" fill="lime"/>';
  writeFileSync(join(folder, "a.png"), green);
  writeFileSync(join(folder, "a.xml"), cover);
  writeFileSync(join(folder, "a.css"), "rect { fill: lime }");
  let requests = 0;
  const server = createServer((_, response) => response.end(green, () => requests++));
  t.after(() => server.close() && rmSync(folder, { recursive: true }));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const image = (href) => `<image width="2" height="1" preserveAspectRatio="none" href="${href}"/>`;
  assert.equal(await corners(svg(image(`data:image/png;base64,${green.toString("base64")}`))), "g g");
  for (const place of [folder, `file://${folder}`, `http://127.0.0.1:${server.address().port}`]) {
    const documents = [
      svg(image(`${place}/a.png`)),
      svg(`<style>@import url("${place}/a.css");</style>`),
      svg(`<xi:include href="${place}/a.xml"><xi:fallback/></xi:include>`),
      `<!DOCTYPE svg [<!ENTITY e SYSTEM "${place}/a.xml">]>${svg("&e;")}`,
    ];
    for (const text of documents) assert.match(await corners(text).catch(String), /^r b$|damaged/, text);
  }
  assert.equal(requests, 0);
});

test("an SVG that would take long is given up, and the next picture is decoded", async () => {
  const slow = '<filter id="f"><feTurbulence baseFrequency="9" numOctaves="9"/></filter>';
  const heavy = svg(slow + '<rect width="2" height="1" filter="url(#f)"/>'.repeat(2000));
  await assert.rejects(decodePicture(Buffer.from(heavy), { width: 800, height: 400, cover: true }), /takes over 5 s/);
  assert.equal(await corners(jpeg), "r b");
});

test("a payload is a picture only if it is not text", () => {
  for (const [name, bytes] of Object.entries(WHOLE)) assert.ok(isPicture(bytes), name);
  for (const text of ["BME280", "GIF89a is a format", "P1 2", svg("")]) assert.ok(!isPicture(Buffer.from(text)), text);
  assert.ok(!isPicture(Buffer.from("BMP180 says 21°C, and is well", "latin1")));
  assert.ok(isPicture(Buffer.from(svg("")), "image/svg+xml; charset=utf-8"));
});
