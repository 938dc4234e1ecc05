// A gauge's ticks and numerals.
import { Outline } from "../../pixel/outline.ts";
import { Layer } from "../../scene/layer.ts";
import { Path } from "../../scene/path.ts";
import { capitalHeight, type Face as TypeFace, widthOf } from "../../text/family.ts";
import { MIN_TEXT_SIZE } from "../../text/fitting.ts";
import { Run } from "../lettering/run.ts";
import type { Dial } from "./dial.ts";
import { minorStep, multiplesOf, numeralSteps, numeralsOf, type Scale, spanOf, stepsOf } from "./graduation.ts";
import type { GaugeSpec } from "./settings.ts";

/** The least distance between ticks, in pixels: those that the layout asks for, and those chosen for it. */
const TICK_PITCH = { given: 3, chosen: 6 };
/** Chosen ticks and numerals are at least this far apart, in radians, however large the dial. */
const LEAST_ANGLE = { minor: 0.06, major: 0.42 };
/** The least space between numerals, in em. */
const NUMERAL_GAP_EM = 0.7;
/** Shares of a long tick's length. */
const MINOR_LENGTH = 0.55;
const TICK_WIDTH = { major: 0.2, minor: 0.11 };

interface Numeral {
  /** How far along the sweep. */
  place: number;
  text: string;
}

interface Graduation {
  numerals: Numeral[];
  face: TypeFace;
  /** About (0, 0), with the scale's start at three o'clock. */
  major: Outline;
  minor: Outline;
}

function traceTicks({ face }: Dial, places: readonly number[], length: number, width: number): Outline {
  const outline = new Outline();
  const { outer = 0, length: long = 0 } = face.ticks ?? {};
  const half = Math.max(1, long * width) / 2;
  for (const place of face.ticks ? places : []) {
    const [x, y] = [Math.cos(face.sweep * place), Math.sin(face.sweep * place)];
    const ends = [outer - long * length + half, outer - half].flatMap((radius) => [x * radius, y * radius]);
    outline.stroke(ends, 2 * half);
  }
  return outline;
}

/** The numerals that have room, and the step between the long ticks. */
function chooseNumerals(
  dial: Dial,
  { numerals: wanted }: GaugeSpec,
  scale: Scale,
  face: TypeFace,
): [Numeral[], number] {
  const { numerals: room, sweep } = dial.face;
  const span = spanOf(scale);
  const fits = (texts: readonly string[], step: number): boolean => {
    const width = Math.max(...texts.map((text) => widthOf(text, face)));
    return !room || (step / span) * sweep * (room.outer - width / 2) >= width + face.size * NUMERAL_GAP_EM;
  };
  if (Array.isArray(wanted) && wanted.length > 0) {
    const parts = Math.max(1, scale.isCircle ? wanted.length : wanted.length - 1);
    let every = 1;
    while (every < parts && !(parts % every === 0 && fits(wanted, (span * every) / parts))) every++;
    const all = wanted.map((text, index) => ({ place: index / parts, text }));
    return [all.filter((_, index) => index % every === 0), span / parts];
  }
  const given = typeof wanted === "number" ? wanted : undefined;
  const least = (span * (given ? LEAST_ANGLE.minor : LEAST_ANGLE.major)) / sweep;
  for (const step of given ? stepsOf(scale, least, given) : numeralSteps(scale, least)) {
    const numerals = numeralsOf(scale, step);
    const texts = numerals.map(({ text }) => text);
    if (fits(texts, step))
      return [numerals.map(({ number, text }) => ({ place: dial.scalePlaceOf(number), text })), step];
  }
  return [[], span];
}

function graduate(dial: Dial, spec: GaugeSpec): Graduation {
  const { range, wraps, indicator } = dial;
  const { ticks, numerals: room, sweep } = dial.face;
  const { family, screen } = indicator.view;
  const scale = {
    min: range.min,
    max: range.max,
    wraps,
    isCircle: sweep === 2 * Math.PI,
    style: indicator.reading?.style ?? {},
  };
  const span = spanOf(scale);
  const usual = family.face(room?.size ?? MIN_TEXT_SIZE, false, screen.crisp);
  // A span that is tiny beside its ends has no steps that numbers can hold.
  if (!(span > Math.abs(range.min) * 1e-9 && span > 1e-12 && span < Infinity)) {
    return { numerals: [], face: usual, major: new Outline(), minor: new Outline() };
  }
  const [numerals, numeralStep] = chooseNumerals(dial, spec, scale, usual);
  const widest = Math.max(1, ...numerals.map(({ text }) => widthOf(text, usual)));
  const size = Math.max(MIN_TEXT_SIZE, Math.floor(usual.size * Math.min(1, ((room?.width ?? 0) + 2) / widest)));

  const aPixel = span / (sweep * Math.max(1, ticks?.outer ?? 1));
  const given = typeof spec.ticks === "number" ? spec.ticks : undefined;
  const step = given
    ? (stepsOf(scale, aPixel * TICK_PITCH.given, given).next().value ?? span)
    : minorStep(scale, numeralStep, Math.max(aPixel * TICK_PITCH.chosen, (span * LEAST_ANGLE.minor) / sweep));
  const places = multiplesOf(scale, step).map(dial.scalePlaceOf);
  // With a step of its own and no numerals, all are alike.
  const long = given && !spec.numerals ? places : numerals.map(({ place }) => place);
  const short = places.filter((place) => long.every((other) => Math.abs(other - place) > 1e-6));
  return {
    numerals: room ? numerals : [],
    face: family.face(size, false, screen.crisp),
    major: traceTicks(dial, long, 1, TICK_WIDTH.major),
    minor: traceTicks(dial, short, MINOR_LENGTH, TICK_WIDTH.minor),
  };
}

/** Numerals stay upright, and each is as far out as its own shape allows. */
function setNumeral(run: Run, { face, start }: Dial, { place, text }: Numeral, type: TypeFace): void {
  const angle = start + face.sweep * place;
  const [x, y] = [Math.cos(angle), Math.sin(angle)];
  const [width, height] = [widthOf(text, type), capitalHeight(type)];
  const radius = (face.numerals?.outer ?? 0) - (Math.abs(x) * width + Math.abs(y) * height) / 2;
  run.set(text, type, Math.round(face.x + x * radius - width / 2), Math.round(face.y + y * radius + height / 2));
}

export function addScale(dial: Dial, spec: GaugeSpec): void {
  const { indicator, face, range } = dial;
  const { view } = indicator;
  const [minor, major] = [0, 1].map(() => view.layer.add(new Path({ outline: new Outline(), color: 0 })));
  const layer = view.layer.add(new Layer(view.whole));
  const runs: Run[] = [];
  let graduation: Graduation | undefined;
  let shown = { min: 0, max: 0, start: 0 };
  const arrange = (marks: Graduation): void => {
    const isKnown = !Number.isNaN(dial.start);
    const numerals = isKnown ? marks.numerals : [];
    major.outline = isKnown ? marks.major.turned(dial.start, face.x, face.y) : new Outline();
    minor.outline = isKnown ? marks.minor.turned(dial.start, face.x, face.y) : new Outline();
    for (const run of runs.splice(numerals.length)) run.node.remove();
    while (runs.length < numerals.length) runs.push(new Run(layer, marks.face));
    for (const [index, numeral] of numerals.entries()) setNumeral(runs[index], dial, numeral, marks.face);
  };
  indicator.addPart(() => {
    const isSameRange = Object.is(range.min, shown.min) && Object.is(range.max, shown.max);
    if (!graduation || !isSameRange || !Object.is(dial.start, shown.start)) {
      if (!graduation || !isSameRange) graduation = graduate(dial, spec);
      shown = { min: range.min, max: range.max, start: dial.start };
      arrange(graduation);
    }
    const { faint, muted } = indicator.palette;
    minor.color = faint;
    major.color = dial.isStale ? faint : muted;
    for (const run of runs) run.paint(major.color);
  });
  view.report(() => runs.map(({ node }) => ({ role: "other", text: node.text, nodes: [node], cut: false })));
}
