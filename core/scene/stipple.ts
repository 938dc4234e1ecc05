import { COVERAGE, type Workspace } from "../kernels/workspace.ts";
import type { Box } from "../pixel/box.ts";
import { Path, type PathOptions } from "./path.ts";

/** A path that is filled with a pattern, as a grey is where there are only two tones. */
export class Stipple extends Path {
  private readonly pattern: readonly string[];

  /** Each text is a row of the pattern, in which a space is left clear. It is fixed to the screen, so it never crawls. */
  constructor(options: PathOptions, pattern: readonly string[]) {
    super(options);
    this.pattern = pattern;
  }

  override cover(workspace: Workspace, area: Box): void {
    super.cover(workspace, area);
    const { bytes } = workspace;
    for (let y = area.top, at = COVERAGE; y < area.bottom; y++) {
      const row = this.pattern[y % this.pattern.length];
      for (let x = area.left; x < area.right; x++, at++) if (row[x % row.length] === " ") bytes[at] = 0;
    }
  }
}
