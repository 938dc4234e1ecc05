import { clamp } from "../geometry.ts";

// How far a flattened curve may stray from the true one, in pixels.
const TOLERANCE_PIXELS = 0.03;
const MAX_CURVE_STEPS = 256;
// A stroke's corner is mitred while the point reaches at most this many half-thicknesses out, and rounded beyond.
const MITER_LIMIT = 1.2;

function curveSteps(bend: number): number {
  return clamp(Math.ceil(Math.sqrt(bend / TOLERANCE_PIXELS)), 1, MAX_CURVE_STEPS);
}

/** Math.hypot and ** are several times slower. */
function lengthOf(x: number, y: number): number {
  return Math.sqrt(x * x + y * y);
}

const unitCircles: Float64Array[] = [];

/** x, y of so many even steps around a circle. Sines would be most of what an arc costs. */
function unitCircle(steps: number): Float64Array {
  unitCircles[steps >> 2] ??= Float64Array.from({ length: 2 * steps }, (_, i) =>
    (i & 1 ? Math.sin : Math.cos)(((i >> 1) * 2 * Math.PI) / steps),
  );
  return unitCircles[steps >> 2];
}

/**
 * Closed shapes to fill, in fractional pixels. Angles are radians, clockwise from three o'clock.
 * A contour that runs against the one around it cuts a hole; `circle`, `arc` and `stroke` all run clockwise.
 */
export class Outline {
  /** @internal x0, y0, x1, y1 of each edge. The last one closes the current contour, and moves as that grows. */
  readonly edges: number[] = [];
  private open = false;

  moveTo(x: number, y: number): this {
    this.open = Number.isFinite(x + y);
    if (this.open) this.edges.push(x, y, x, y);
    return this;
  }

  /** A point that is not finite is left out. */
  lineTo(x: number, y: number): this {
    if (!Number.isFinite(x + y)) return this;
    if (!this.open) return this.moveTo(x, y);
    const { edges } = this;
    const end = edges.length;
    edges.push(x, y, edges[end - 2], edges[end - 1]);
    edges[end - 2] = x;
    edges[end - 1] = y;
    return this;
  }

  quadTo(controlX: number, controlY: number, x: number, y: number): this {
    const x0 = this.edges[this.edges.length - 4];
    const y0 = this.edges[this.edges.length - 3];
    const steps = curveSteps(Math.hypot(x0 - 2 * controlX + x, y0 - 2 * controlY + y) / 4);
    for (let i = 1; i < steps; i++) {
      const t = i / steps;
      const u = 1 - t;
      this.lineTo(u * u * x0 + 2 * u * t * controlX + t * t * x, u * u * y0 + 2 * u * t * controlY + t * t * y);
    }
    return this.lineTo(x, y);
  }

  cubicTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): this {
    const x0 = this.edges[this.edges.length - 4];
    const y0 = this.edges[this.edges.length - 3];
    const bend = Math.max(Math.hypot(x0 - 2 * x1 + x2, y0 - 2 * y1 + y2), Math.hypot(x1 - 2 * x2 + x, y1 - 2 * y2 + y));
    const steps = curveSteps(bend * 0.75);
    for (let i = 1; i < steps; i++) {
      const t = i / steps;
      const u = 1 - t;
      const [a, b, c, d] = [u * u * u, 3 * u * u * t, 3 * u * t * t, t * t * t];
      this.lineTo(a * x0 + b * x1 + c * x2 + d * x, a * y0 + b * y1 + c * y2 + d * y);
    }
    return this.lineTo(x, y);
  }

  circle(centerX: number, centerY: number, radius: number): this {
    this.open = false;
    return this.turn(centerX, centerY, radius, 0, 2 * Math.PI);
  }

  /** A band of the given thickness, centred on `radius`. */
  arc(
    centerX: number,
    centerY: number,
    radius: number,
    thickness: number,
    from: number,
    to: number,
    roundCaps = false,
  ): this {
    const start = Math.min(from, to);
    const end = Math.min(Math.max(from, to), start + 2 * Math.PI);
    const half = thickness / 2;
    const cap = (angle: number, facing: number): void => {
      const x = centerX + radius * Math.cos(angle);
      const y = centerY + radius * Math.sin(angle);
      if (roundCaps) this.turn(x, y, half, facing, facing + Math.PI);
    };
    this.open = false;
    this.turn(centerX, centerY, radius + half, start, end);
    cap(end, end);
    this.turn(centerX, centerY, Math.max(radius - half, 0), end, start);
    cap(start, start + Math.PI);
    return this;
  }

  /** A line with round ends through x0, y0, x1, y1 and so on. */
  stroke(points: ArrayLike<number>, thickness: number): this {
    const path: number[] = [];
    for (let i = 0; i + 1 < points.length; i += 2) {
      const repeated = i > 0 && points[i] === path[path.length - 2] && points[i + 1] === path[path.length - 1];
      if (!repeated && Number.isFinite(points[i] + points[i + 1])) path.push(points[i], points[i + 1]);
    }
    if (path.length <= 2) return path.length === 0 ? this : this.circle(path[0], path[1], thickness / 2);
    // One contour, out along one side and back along the other: separate pieces would count their soft edges twice.
    this.open = false;
    const last = path.length - 2;
    for (let i = 0; i < last; i += 2) this.corner(path, Math.abs(i - 2), i, i + 2, thickness / 2);
    for (let i = last; i > 0; i -= 2) this.corner(path, i === last ? i - 2 : i + 2, i, i - 2, thickness / 2);
    return this;
  }

  /** @internal A copy that is turned clockwise about (0, 0), and then moved by (x, y). */
  turned(angle: number, x = 0, y = 0): Outline {
    const [sine, cosine] = [Math.sin(angle), Math.cos(angle)];
    const copy = new Outline();
    const { edges } = this;
    for (let i = 0; i < edges.length; i += 2) {
      copy.edges.push(x + edges[i] * cosine - edges[i + 1] * sine, y + edges[i] * sine + edges[i + 1] * cosine);
    }
    return copy;
  }

  /** Goes round the left of the point at index `at`. An end is a corner that turns right back. */
  private corner(path: number[], previous: number, at: number, next: number, half: number): void {
    const x = path[at];
    const y = path[at + 1];
    const lengthIn = lengthOf(x - path[previous], y - path[previous + 1]);
    const lengthOut = lengthOf(path[next] - x, path[next + 1] - y);
    const inX = (y - path[previous + 1]) / lengthIn;
    const inY = (path[previous] - x) / lengthIn;
    const outX = (path[next + 1] - y) / lengthOut;
    const outY = (x - path[next]) / lengthOut;
    const cosine = inX * outX + inY * outY;
    const sine = inX * outY - inY * outX;
    const inside = sine < 0 && previous !== next;
    const miterFits = half * Math.abs(sine) < (1 + cosine) * Math.min(lengthIn, lengthOut);
    if (miterFits && (inside || 1 + cosine > 2 / (MITER_LIMIT * MITER_LIMIT))) {
      this.lineTo(x + ((inX + outX) * half) / (1 + cosine), y + ((inY + outY) * half) / (1 + cosine));
    } else if (inside) {
      this.lineTo(x + inX * half, y + inY * half)
        .lineTo(x, y)
        .lineTo(x + outX * half, y + outY * half);
    } else {
      const from = Math.atan2(inY, inX);
      this.turn(x, y, half, from, from + Math.atan2(Math.abs(sine), cosine));
    }
  }

  /** The steps fall on fixed angles, so that an arc that grows keeps the pixels that it had. */
  private turn(centerX: number, centerY: number, radius: number, from: number, to: number): this {
    if (!Number.isFinite(radius + from + to)) return this;
    const circle = unitCircle(4 * curveSteps(Math.abs(radius) * 0.3));
    const steps = circle.length / 2;
    const step = (2 * Math.PI) / steps;
    const direction = Math.sign(to - from);
    this.lineTo(centerX + radius * Math.cos(from), centerY + radius * Math.sin(from));
    const first = direction > 0 ? Math.floor(from / step) + 1 : Math.ceil(from / step) - 1;
    const count = Math.abs(to - from) / step + 1;
    let index = (((first % steps) + steps) % steps) | 0;
    for (let i = 0; i < count && (to - (first + i * direction) * step) * direction > 0; i++) {
      this.lineTo(centerX + radius * circle[2 * index], centerY + radius * circle[2 * index + 1]);
      index += direction > 0 ? 1 : steps - 1;
      if (index >= steps) index -= steps;
    }
    return this.lineTo(centerX + radius * Math.cos(to), centerY + radius * Math.sin(to));
  }
}
