import { quote } from "../../core/document/printable.ts";
import { nearest } from "../../core/document/suggest.ts";
import type { Rotation } from "../../core/geometry.ts";
import { refuse } from "../device.ts";

/** A preset: what `--display` names after the bus. */
export interface Board<Options> {
  readonly title: string;
  /** Turns the glass's own way up into the one that the board's maker uses. */
  readonly turn: Rotation;
  readonly options: Options;
  /** BCM pins by name. Each reads low while pressed, and needs a pull-up. */
  readonly buttons: Readonly<Record<string, number>>;
}

export const WAVESHARE_KEYS = { key1: 21, key2: 20, key3: 16, up: 6, down: 19, left: 5, right: 26, press: 13 };
export const BONNET_KEYS = { a: 5, b: 6, up: 17, down: 22, left: 27, right: 23, press: 4 };

export function refuseBoard(name: string, names: readonly string[]): never {
  const key = name.toLowerCase();
  const near = nearest(key, names) ?? names.find((known) => known.includes(key));
  refuse(`${quote(name)} is not a board.${near ? ` Did you mean "${near}"?` : ""} "paneld boards" lists them.`);
}
