// Flags that several commands share.

import { resolve } from "node:path";
import { InvalidArgumentError, Option } from "commander";
import { isScreenSize, MAX_SIDE } from "../../core/geometry.ts";

export type Size = readonly [width: number, height: number];

function parseSize(text: string): Size {
  const [width, height] = (/^(\d+) ?[x×] ?(\d+)$/i.exec(text.trim()) ?? []).slice(1).map(Number);
  if (isScreenSize(width, height)) return [width, height];
  throw new InvalidArgumentError(`Write it as WIDTHxHEIGHT, such as 320x240, with sides from 1 to ${MAX_SIDE}.`);
}

export function sizeOption(description: string): Option {
  return new Option("--size <WxH>", description).argParser(parseSize);
}

/** Makes a flag repeatable: it gives the list of what `parse` made of each use. */
export function each<Item>(parse: (text: string) => Item): (text: string, earlier?: Item[]) => Item[] {
  return (text, earlier = []) => [...earlier, parse(text)];
}

export function assetsOption(): Option {
  return new Option("--assets <folder>", "another folder for fonts and images (repeatable)").argParser(
    each((path) => resolve(path)),
  );
}
