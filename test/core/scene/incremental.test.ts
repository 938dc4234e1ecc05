import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import fc from "fast-check";
import { rgba } from "../../../core/pixel/color.ts";
import { FORMAT_NAMES } from "../../../core/pixel/format.ts";
import { Image } from "../../../core/pixel/image.ts";
import { Outline } from "../../../core/pixel/outline.ts";
import { Engine } from "../../../core/scene/engine.ts";
import { Layer } from "../../../core/scene/layer.ts";
import { Line } from "../../../core/scene/line.ts";
import { SceneNode } from "../../../core/scene/node.ts";
import { Path } from "../../../core/scene/path.ts";
import { Picture } from "../../../core/scene/picture.ts";
import { Rectangle } from "../../../core/scene/rectangle.ts";
import { Text } from "../../../core/scene/text.ts";
import { TextShadow } from "../../../core/scene/text-shadow.ts";
import { Font } from "../../../core/text/font.ts";
import { Typeface } from "../../../core/text/typeface.ts";
import { Screen } from "../../support/screen.ts";

const font = await Font.load(readFileSync("assets/Inter-Medium.ttf"));
const typeface = new Typeface([font]);

const place = fc.integer({ min: -20, max: 90 });
const byte = fc.noBias(fc.nat(255));
const color = fc.oneof(
  fc.tuple(byte, byte, byte).map((channels) => rgba(...channels)),
  // Neighbours that a coarse format shows alike.
  fc.nat(5).map((step) => rgba(0, 64 + step, 0)),
  fc.tuple(byte, byte, byte, byte).map((channels) => rgba(...channels)),
  fc.constant(0),
);
const outline = fc.oneof(
  fc.nat(60).map((sweep) => new Outline().arc(20, 20, 15, 5, 1, 1 + sweep / 10, true)),
  fc.array(place, { maxLength: 10 }).map((points) => new Outline().stroke(points, 2.5)),
  fc.nat(63).map((turn) => font.outline(typeface.shape("R").glyphs[0].id, 40, 0).turned(turn / 10, 30, 30)),
);
const gradient = fc.record({
  angle: fc.constantFrom(0, 45, 90, 200),
  toCorner: fc.boolean(),
  stops: fc.tuple(color, color, color).map((colors) => colors.map((color, i) => ({ color, at: i * 0.45 }))),
});
const image = fc.tuple(fc.nat(40), fc.nat(40), byte).map(([width, height, step]) => {
  const bytes = Uint8Array.from({ length: width * height * 4 }, (_, i) => (i * step) >> 2);
  return new Image(width, height, "abgr8888", { bytes });
});
const properties = fc.record({
  x: place,
  y: place,
  width: fc.noBias(fc.nat(110)),
  height: fc.noBias(fc.nat(110)),
  radius: fc.constantFrom(0, 0, 3, 9, 99),
  borderWidth: fc.constantFrom(0, 0, 1, 5),
  borderColor: color,
  color,
  x0: place,
  y0: place,
  x1: place,
  y1: place,
  outline,
  image,
  gradient: fc.oneof(fc.constant(undefined), fc.constant(undefined), gradient),
  angle: fc.constantFrom(0, 0, 90, 33.3, -200),
  text: fc.constantFrom("", "12.5", "12.7", "-112.7 °C", "AVfi", "Å\u{10ffff}j"),
  size: fc.constantFrom(9, 13.5, 30, 200),
  align: fc.constantFrom("left", "center", "right"),
  visible: fc.constantFrom(true, true, true, false),
});
const KINDS = [Layer, Layer, Rectangle, Rectangle, Line, Path, Picture, Text, Text, TextShadow];
const step = fc.record({
  action: fc.constantFrom("add", "add", "set", "set", "set", "move", "nudge", "reshape", "reparent", "remove"),
  Kind: fc.constantFrom(...KINDS),
  key: fc.constantFrom(
    "color",
    "color",
    "borderColor",
    "visible",
    "text",
    "size",
    "outline",
    "image",
    "gradient",
    "angle",
  ),
  pick: fc.noBias(fc.nat(1000)),
  frame: fc.boolean(),
  properties,
});
const screens = fc.record({
  width: fc.noBias(fc.integer({ min: 1, max: 290 })),
  height: fc.noBias(fc.integer({ min: 1, max: 119 })),
  format: fc.constantFrom("rgb565", ...FORMAT_NAMES),
  rotation: fc.constantFrom(0, 90, 180, 270),
  dither: fc.constantFrom(undefined, true, false),
});

/** A plain description of each node is kept beside the live one, and a fresh scene is built from that alone. */
function build({ Kind, state, children }, parent) {
  const node = parent.add(new Kind({ ...state, typeface }));
  node.visible = state.visible;
  if (Kind === Line) node.moveTo(state.x, state.y);
  for (const child of children) build(child, node);
  return node;
}

const flatten = (entry) => [entry, ...entry.children.flatMap(flatten)];

function apply(root, { action, Kind, key, pick, properties: given }) {
  const all = flatten(root);
  const entry = all[pick % all.length];
  const { node, state } = entry;
  const layers = all.filter((each) => each.Kind === Layer && (action === "add" || !flatten(entry).includes(each)));
  const layer = layers[pick % layers.length];
  const detach = () => all.find((each) => each.children.includes(entry)).children;

  if (action === "add" || entry === root) {
    const added = { Kind, state: { ...given }, children: [] };
    added.node = build(added, (layer ?? root).node);
    (layer ?? root).children.push(added);
  } else if (action === "set") {
    if (key in node) node[key] = state[key] = given[key];
  } else if (action === "remove" || action === "reparent") {
    const siblings = detach();
    siblings.splice(siblings.indexOf(entry), 1);
    if (action === "remove") return node.remove();
    layer.children.splice(pick % 3, 0, entry);
    layer.node.add(node, pick % 3);
  } else if (action === "reshape" && node instanceof Line) {
    Object.assign(state, { x0: given.x0, y0: given.y0, x1: given.x1, y1: given.y1 });
    node.setEnds(state.x0, state.y0, state.x1, state.y1);
  } else if (action === "reshape" && node instanceof Rectangle) {
    Object.assign(state, pick & 1 ? { width: given.width } : { y: given.y, height: given.height });
    node.place(state.x, state.y, state.width, state.height);
  } else {
    Object.assign(state, action === "move" ? { x: given.x, y: given.y } : { x: state.x + (pick % 7) - 3 });
    node.moveTo(state.x, state.y);
  }
}

/** Paints nothing, but keeps everything under it off the fast path. */
class Veil extends SceneNode {
  constructor() {
    super();
    this.extent.set(0, 0, 4096, 4096);
  }

  paint() {}
}

function run(setup, steps, check) {
  const start = (options = setup) => {
    const screen = new Screen(options.width, options.height, options.format);
    return { screen, engine: new Engine(screen, options) };
  };
  const live = start();
  const root = { Kind: Layer, node: live.engine.root, children: [] };
  live.engine.frame();
  for (const each of steps) {
    apply(root, each);
    if (each.frame) live.engine.frame();
  }
  live.engine.frame();
  check(live, (options, decorate = () => {}) => {
    const fresh = start(options);
    for (const child of root.children) build(child, fresh.engine.root);
    decorate(fresh.engine.root);
    fresh.engine.frame();
    return fresh;
  });
}

const scenes = (seed, numRuns, check) =>
  fc.assert(
    fc.property(screens, fc.array(step, { minLength: 10, maxLength: 60, size: "max" }), (setup, steps) =>
      run(setup, steps, (live, fresh) => check(live, fresh, setup)),
    ),
    { seed, numRuns, endOnFailure: true },
  );

const assertSame = (a, b) => assert.ok(Buffer.compare(a.bytes, b.bytes) === 0, "the pictures differ");

test("any sequence of changes leaves the bytes of a fresh render", () => {
  scenes(1, 400, (live, fresh) => assertSame(live.screen.image, fresh().screen.image));
});

test("the fast paths equal painting every node on the canvas", () => {
  const withoutSolids = (node) => {
    node.solidPart = SceneNode.prototype.solidPart;
    node.misses = SceneNode.prototype.misses;
    node.children?.forEach(withoutSolids);
  };
  scenes(2, 150, (live, fresh) => {
    const general = fresh(undefined, (root) => {
      root.add(new Veil());
      withoutSolids(root);
    });
    assertSame(live.screen.image, general.screen.image);
  });
});

test("every format and rotation shows the upright picture, converted", () => {
  // A gradient is dithered for its own display, which converting does not do.
  const withoutGradients = (node) => {
    if (node.gradient) node.gradient = undefined;
    node.children?.forEach(withoutGradients);
  };
  scenes(3, 150, ({ engine }, fresh, { format, dither }) => {
    const { width, height, crisp } = engine;
    withoutGradients(engine.root);
    engine.frame();
    const options = { width, height, format: crisp ? "mono" : "abgr8888", dither: crisp && dither };
    const plain = fresh(options, withoutGradients).screen.image;
    const converted = plain.convert(format, { dither: dither ?? new Image(0, 0, format).format.bits <= 8 });
    assertSame(engine.snapshot(), converted.convert("abgr8888"));
  });
});
