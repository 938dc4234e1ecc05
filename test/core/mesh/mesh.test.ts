import assert from "node:assert/strict";
import { test } from "node:test";
import { Mesh } from "../../../core/mesh/mesh.ts";
import { parseObj } from "../../../core/mesh/obj.ts";
import { Projection } from "../../../core/mesh/project.ts";
import { Rasterizer } from "../../../core/mesh/raster.ts";
import { Runs } from "../../../core/mesh/runs.ts";
import { SHAPES } from "../../../core/mesh/shapes.ts";
import { Engine } from "../../../core/scene/engine.ts";
import { Layer } from "../../../core/scene/layer.ts";
import { torusObj } from "../../support/models.ts";
import { seeded } from "../../support/random.ts";
import { Screen } from "../../support/screen.ts";

const VIEW = { width: 61, height: 48, elevation: 20, color: 0xffffffff, accent: 0xffff0000 };
const LEVEL = { roll: 0, pitch: 0, yaw: 0 };
const CROSSED = "v -1 -1 0\nv 1 -1 0\nv 0 1 0\nv 0 -1 -1\nv 0 -1 1\nv 0.2 0.9 0.1\nf 1 2 3\nusemtl accent\nf 4 5 6";
const randomAttitude = (random) => ({ roll: random() * 360, pitch: random() * 360, yaw: random() * 360 });

/** Each pixel's colour, or 0. It fails if a pixel is drawn twice. */
function draw(model, attitude, view = VIEW) {
  const runs = new Runs(view.height);
  new Rasterizer(model, view).draw(attitude, runs);
  const pixels = new Uint32Array(view.width * view.height);
  for (let y = 0; y < view.height; y++) {
    for (let at = runs.rows[y]; at < runs.rows[y + 1]; at += 4) {
      const run = pixels.subarray(y * view.width + runs.data[at], y * view.width + runs.data[at + 1]);
      assert.ok(!run.some(Boolean), "overdraw");
      run.fill(runs.data[at + 3]);
    }
  }
  return pixels;
}

/** Tests every triangle, front or back, at every pixel. */
function zBuffer(model, attitude) {
  const projection = new Projection(model);
  projection.update(attitude, VIEW);
  const p = projection.screen;
  const side = (from, to, x, y) => (p[to] - p[from]) * (y - p[from + 1]) - (p[to + 1] - p[from + 1]) * (x - p[from]);
  const pixels = new Uint32Array(VIEW.width * VIEW.height);
  const depths = new Float64Array(pixels.length);
  for (const [triangle, accent] of model.accents.entries()) {
    const [a, b, c] = model.triangles.slice(triangle * 3, triangle * 3 + 3).map((index) => index * 3);
    const area = side(a, b, p[c], p[c + 1]);
    const color = projection.shade(a, area < 0 ? b : c, area < 0 ? c : b, accent ? VIEW.accent : VIEW.color);
    for (let i = 0; i < pixels.length; i++) {
      const x = (i % VIEW.width) + 0.5;
      const y = Math.floor(i / VIEW.width) + 0.5;
      const u = side(b, c, x, y) / area;
      const v = side(c, a, x, y) / area;
      const w = u * p[a + 2] + v * p[b + 2] + (1 - u - v) * p[c + 2];
      if (u >= 0 && v >= 0 && u + v <= 1 && w > depths[i]) [depths[i], pixels[i]] = [w, color];
    }
  }
  return pixels;
}

test("solid, interpenetrating and open models equal a z-buffer's picture, with no pixel drawn twice", () => {
  const random = seeded(5);
  const insideOut = torusObj(8, 5).replace(/^f (.*)/gm, (_, corners) => `f ${corners.split(" ").reverse().join(" ")}`);
  const models = [SHAPES.box(), SHAPES.aircraft(), ...[torusObj(), CROSSED, insideOut].map(parseObj)];
  assert.deepEqual(
    models.map((model) => model.closed),
    [true, true, true, false, false],
  );
  for (const model of models) {
    for (let round = 0; round < 8; round++) {
      const attitude = randomAttitude(random);
      const pixels = draw(model, attitude);
      assert.ok(pixels.some(Boolean));
      assert.deepEqual(pixels, zBuffer(model, attitude));
    }
  }
});

test("positive angles put the right side down, the nose up and the nose right", () => {
  const view = { ...VIEW, width: 48, elevation: 0 };
  const where = (tip, attitude) => {
    // A small triangle at the tip, and a flat one through the origin that only centres the model.
    const corners = [0, 1, 2].map((axis) => tip.map((it, i) => it - (i === axis ? 0.2 : 0)).join(" "));
    const model = parseObj(`v -1 -1 -1\nv 1 1 1\nv ${corners.join("\nv ")}\nf 1 2 1\nf 3 4 5`);
    const at = draw(model, { ...LEVEL, ...attitude }, view).findIndex(Boolean);
    return [(at % 48) - 24, Math.floor(at / 48) - 24].map((offset) => Math.round(offset / 14) || 0);
  };
  assert.deepEqual(where([1, 0, 0], {}), [1, 0]);
  assert.deepEqual(where([1, 0, 0], { roll: 90 }), [0, 1]);
  assert.deepEqual(where([0, 0, -0.8], { pitch: 90 }), [0, -1]);
  assert.deepEqual(where([0, 0, -0.8], { yaw: 90 }), [1, 0]);
  assert.deepEqual(where([0, 0, -0.8], { yaw: 90, roll: 90 }), [1, 0], "rolling does not move the nose");
});

test("a concave face keeps its notch, from whichever corner it starts", () => {
  const corners = ["0 0", "3 0", "3 3", "2 3", "2 1", "1 1", "1 3", "0 3"];
  for (let start = 0; start < 8; start++) {
    const face = corners.map((_, i) => ((i + start) % 8) + 1).join(" ");
    const model = parseObj(`${corners.map((corner) => `v ${corner} 0\n`).join("")}f ${face}`);
    const pixels = draw(model, LEVEL, { ...VIEW, width: 48, elevation: 0 });
    assert.deepEqual(
      [12, 24, 36].map((x) => pixels[18 * 48 + x] !== 0),
      [true, false, true],
    );
  }
});

test("OBJ files are read as exporters write them, and faults name their line", () => {
  const exported =
    "# made\r\nmtllib a.mtl\r\nv 0,0 0 0 1\r\nv\t1 0 0\r\nv 0 1 0\r\nvn 0 0 1\r\nf 1/1/1 \\\r\n -2//1 -1 # face\r\n";
  assert.deepEqual(parseObj(exported), parseObj("v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3"));
  const backslashes = "# C:\\models\\\nv 0 0 0 # first\\\nv 1 \\ \n0 0\nv 0 1 0\nf 1 2 3 \\";
  assert.deepEqual(parseObj(backslashes), parseObj(exported));
  assert.throws(() => parseObj("v 0 0 0\nv 1 x 0"), /Line 2: a point needs three numbers/);
  assert.throws(() => parseObj("v 0 0 0\nf 1 1 4"), /Line 2: "4" is not one of the 1 points/);
  assert.throws(() => parseObj("v 0 0 0\nf 1 1 1"), /no size/);
  assert.throws(() => parseObj("solid cube"), /no faces/);
  assert.throws(() => parseObj(torusObj(101, 100)), /limit of 20000 triangles/);
});

test("after any turns the screen holds what a fresh drawing gives, and the same attitude costs nothing", () => {
  const random = seeded(9);
  for (const [format, rotation] of [
    ["rgb565", 0],
    ["xrgb8888", 90],
    ["mono", 180],
  ]) {
    const create = () => {
      const screen = new Screen(64, 56, format);
      const engine = new Engine(screen, { rotation });
      const mesh = new Mesh({
        ...VIEW,
        x: 9,
        y: -3,
        model: SHAPES.aircraft(),
        dotColor: engine.crisp ? VIEW.color : undefined,
      });
      return { screen, engine, mesh: engine.root.add(mesh) };
    };
    const live = create();
    for (let round = 0; round < 20; round++) {
      const attitude = randomAttitude(random);
      const fresh = create();
      for (const { engine, mesh } of [live, fresh]) {
        mesh.turnTo(attitude);
        engine.frame();
      }
      assert.deepEqual(live.screen.image.bytes, fresh.screen.image.bytes);
      assert.ok(new Set(live.screen.image.bytes).size > 2);
      live.mesh.turnTo({ ...attitude });
      assert.equal(live.engine.dirty, false);
    }
  }
});

test("the screen shows exactly the runs, clipped by a layer", () => {
  const view = { ...VIEW, width: 400, height: 400 };
  const model = parseObj(torusObj(100, 100));
  const attitude = { roll: 10, pitch: 30, yaw: 20 };
  const screen = new Screen(180, 364, "xrgb8888");
  const engine = new Engine(screen);
  const layer = engine.root.add(new Layer({ x: 3, y: 0, width: 170, height: 364 }));
  layer.add(new Mesh({ ...view, x: -50, y: -20, model })).turnTo(attitude);
  engine.frame();
  const pixels = draw(model, attitude, view);
  const shown = new Uint32Array(screen.image.bytes.buffer).map((pixel) => pixel & 0xffffff);
  const expected = shown.map((_, i) =>
    i % 180 < 3 || i % 180 >= 173 ? 0 : pixels[(Math.floor(i / 180) + 20) * 400 + (i % 180) + 47],
  );
  assert.deepEqual(shown, expected);
});
