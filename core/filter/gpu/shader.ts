import type { Formula } from "../filter.ts";

export const GROUP_PIXELS = 64;

const KINDS: readonly Formula["kind"][] = ["matrix", "average", "lightness"];

/** The arithmetic of core/kernels/assembly/filter.ts, in whole numbers too, so that both give the same bytes. */
export const SHADER = /* wgsl */ `
// A row holds three weights and the offset.
struct Step { red: vec4i, green: vec4i, blue: vec4i, kind: i32 }

@group(0) @binding(0) var<storage, read_write> pixels: array<u32>;
@group(0) @binding(1) var<storage, read> steps: array<Step>;

fn apply(step: Step, c: vec3i) -> vec3i {
  if (step.kind == ${KINDS.indexOf("average")}) { return vec3i((c.r + c.g + c.b) / 3); }
  if (step.kind == ${KINDS.indexOf("lightness")}) { return vec3i((max(c.r, max(c.g, c.b)) + min(c.r, min(c.g, c.b))) / 2); }
  let terms = vec4i(c, 1);
  let sums = vec3i(dot(step.red, terms), dot(step.green, terms), dot(step.blue, terms));
  return clamp(sums >> vec3u(12), vec3i(0), vec3i(255));
}

@compute @workgroup_size(${GROUP_PIXELS})
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= arrayLength(&pixels)) { return; }
  let pixel = pixels[id.x];
  var color = vec3i((vec3u(pixel) >> vec3u(0, 8, 16)) & vec3u(255));
  for (var i = 0u; i < arrayLength(&steps); i++) { color = apply(steps[i], color); }
  pixels[id.x] = (pixel & 0xff000000u) | u32(color.r | (color.g << 8) | (color.b << 16));
}
`;

const STEP_WORDS = 16;

/** The shader's `steps`. */
export function stepsOf(formulas: readonly Formula[]): Int32Array<ArrayBuffer> {
  const steps = new Int32Array(formulas.length * STEP_WORDS);
  for (const [index, formula] of formulas.entries()) {
    if (formula.kind === "matrix")
      steps.set(
        formula.rows.flatMap((row) => [...row, formula.offset]),
        index * STEP_WORDS,
      );
    steps[index * STEP_WORDS + 12] = KINDS.indexOf(formula.kind);
  }
  return steps;
}
