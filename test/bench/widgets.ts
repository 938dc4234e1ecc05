import { writeFileSync } from "node:fs";
import { Image } from "../../core/pixel/image.ts";
import { encodePng } from "../../daemon/assets/encode-png.ts";
import { torusObj } from "../support/models.ts";
import { interleaved, printTable } from "./measure.ts";
import { startSubject } from "./subject.ts";

const FRAMES = 500;

export const wave = (frame) => 50 + 30 * Math.sin(frame / 9) + 10 * Math.sin(frame / 2.3);
const cards = (name) =>
  Array.from({ length: 6 }, (_, i) => ({ label: `${name} ${i}`, value: `${name}${i}`, slider: {} }));
const setting = (key) => (frame) => [{ key, value: wave(frame) }];

const CASES = {
  "Scrolling chart": {
    layout: { widgets: [{ type: "chart", label: "Load", value: "a", window: "2s", min: 0, max: 100 }] },
    changes: setting("a"),
  },
  Gauge: {
    size: [240, 240],
    layout: { widgets: [{ type: "gauge", label: "Load", value: { bind: "a", decimals: 0 }, min: 0, max: 100 }] },
    changes: setting("a"),
  },
  "Page turn": {
    layout: { pages: ["one", "two"].map((name) => ({ name, widgets: cards(name) })) },
    values: [...cards("one"), ...cards("two")].map(({ value: key }, i) => ({ key, value: 7 * i + 3 })),
    changes: (frame, { dashboard }) => {
      dashboard.showPage(frame % 2 ? "one" : "two");
      return [];
    },
  },
  "Translucent layer over an image": {
    layout: {
      widgets: [
        { type: "image", src: "photo.png", rect: [0, 0, 320, 240] },
        {
          rect: [40, 40, 240, 160],
          value: { bind: "a", decimals: 1 },
          interpolate: { from: "#00000080", to: "#ff000080", min: 0, max: 100 },
        },
      ],
    },
    changes: setting("a"),
  },
  "Mesh of 500 triangles": {
    size: [240, 240],
    layout: { widgets: [{ type: "mesh", src: "torus.obj", rect: [0, 0, 240, 240], roll: "a", pitch: "b", yaw: "c" }] },
    changes: (frame) => ["a", "b", "c"].map((key, i) => ({ key, value: frame * (i + 0.7) })),
  },
};

export async function benchWidgets() {
  const bytes = Uint8Array.from({ length: 320 * 240 * 3 }, (_, i) => ((i % 960) >> 2) + (i % 3) * Math.floor(i / 1920));
  writeFileSync(".bench/photo.png", await encodePng(new Image(320, 240, "bgr888", { bytes })));
  writeFileSync(".bench/torus.obj", torusObj());

  const rows = [];
  for (const [name, { layout, size = [320, 240], values, changes }] of Object.entries(CASES)) {
    const subject = await startSubject(layout, size, values);
    let pixels = 0;
    const [time] = await interleaved([
      () => {
        subject.display.bytesWritten = 0;
        for (let frame = 0; frame < FRAMES; frame++) subject.frame(changes(frame, subject));
        pixels = subject.display.bytesWritten / 2;
      },
    ]);
    subject.check();
    rows.push([`${name}, ${size.join("x")}`, time / FRAMES, pixels / FRAMES, (time * 1000) / pixels]);
  }
  printTable(["A frame", "CPU, µs", "Pixels written", "ns a pixel"], rows);
}
