import { join } from "node:path";
import { Dashboard } from "../../core/dashboard/dashboard.ts";
import { readLayout } from "../../core/dashboard/read.ts";
import { Engine } from "../../core/scene/engine.ts";
import { Layer } from "../../core/scene/layer.ts";
import { Text } from "../../core/scene/text.ts";
import { TextShadow } from "../../core/scene/text-shadow.ts";
import { Values } from "../../core/values/values.ts";
import { createAssets } from "../../daemon/assets/index.ts";
import { PACKAGE_ROOT } from "../../daemon/package.ts";
import { ValueStore } from "../../daemon/values/store.ts";
import { Screen } from "./screen.ts";

const FOLDERS = ["docs/images", "node_modules/dejavu-fonts-ttf/ttf"].map((folder) => join(PACKAGE_ROOT, folder));

function textNodes(node) {
  if (!node.visible || node instanceof TextShadow) return [];
  if (node instanceof Text) return node.text === "" ? [] : [node];
  return node instanceof Layer ? node.children.flatMap(textNodes) : [];
}

/** A dashboard on a screen in memory, driven as the daemon drives it: it is updated only when it asks to be. */
export class Board {
  values = new Values();
  dashboard;
  screen;
  engine;
  now = 0;
  wallStart = Date.UTC(2026, 0, 15, 12, 0, 0);
  due = 0;

  constructor({ size = [320, 240], format = "abgr8888", round = false, rotation = 0, folders = FOLDERS } = {}) {
    this.dashboard = new Dashboard(this.values, createAssets(folders));
    this.dashboard.onChange = () => {
      this.due = -Infinity;
    };
    this.attach = () => {
      this.screen = new Screen(size[0], size[1], format);
      this.engine = new Engine(this.screen, { rotation });
      this.dashboard.attach(this.engine, { round });
      return this;
    };
    this.attach();
  }

  async load(source) {
    await this.dashboard.load(readLayout(source));
    return this.draw();
  }

  draw() {
    if (this.due <= this.now) this.due = this.dashboard.update(this.now, this.wallStart + this.now);
    this.engine.frame();
    return this;
  }

  set(values, ttl = Infinity) {
    for (const [key, value] of Object.entries(values)) {
      if (value === null) this.values.delete(key);
      else this.values.set(key, value, this.now, this.now + ttl);
    }
    return this.draw();
  }

  /** As a client's JSON: lists replace, and objects merge. */
  send(document) {
    this.store ??= new ValueStore(this.values);
    this.store.setAll(document, this.now);
    return this.draw();
  }

  get widgets() {
    return this.dashboard.inspect().widgets;
  }

  wait(ms) {
    this.now += ms;
    return this.draw();
  }

  get textNodes() {
    return textNodes(this.engine.root);
  }

  get texts() {
    return this.textNodes.map(({ text }) => text);
  }

  /** As "rrggbb". */
  pixel(x, y) {
    return (this.screen.image.get(x, y) & 0xffffff).toString(16).padStart(6, "0");
  }

  /** [x, y, width, height] around the pixels of one colour, or undefined. */
  boundsOf(rrggbb) {
    const color = Number.parseInt(`ff${rrggbb}`, 16);
    let [left, top, right, bottom] = [Infinity, Infinity, -1, -1];
    for (let y = 0; y < this.screen.height; y++) {
      for (let x = 0; x < this.screen.width; x++) {
        if (this.screen.image.get(x, y) >>> 0 !== color) continue;
        [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x), y];
      }
    }
    return right < 0 ? undefined : [left, top, right - left + 1, bottom - top + 1];
  }
}

export async function show(layout, values = {}, options = {}) {
  return (await new Board(options).load(layout)).set(values);
}
