import type { Workspace } from "../kernels/workspace.ts";

/** @internal A filter's arithmetic, as data. A matrix's rows of three weights and its offset are in 4096ths. */
export type Formula =
  | { readonly kind: "matrix"; readonly rows: readonly (readonly number[])[]; readonly offset: number }
  | { readonly kind: "average" | "lightness" };

/** A change to every pixel that depends on nothing but that pixel and, if `positional`, on where it is. */
export interface Filter {
  /** The result depends on x and y, so the engine cannot fold the filter into its colour tables. */
  readonly positional: boolean;
  /** @internal Those that have one can run on a GPU too. */
  readonly formula?: Formula;
  /**
   * Filters `height` tightly packed rows of R, G, B, A bytes in place, at `address` in the workspace.
   * (x, y) is the first pixel's place in the whole picture.
   * @internal
   */
  apply(workspace: Workspace, address: number, width: number, height: number, x: number, y: number): void;
}
