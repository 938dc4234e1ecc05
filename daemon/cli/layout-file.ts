import { dirname, resolve } from "node:path";
import { Dashboard } from "../../core/dashboard/dashboard.ts";
import { readLayout } from "../../core/dashboard/read.ts";
import type { Layout } from "../../core/layout/read/read.ts";
import { Values } from "../../core/values/values.ts";
import { createAssets } from "../assets/index.ts";

/** The Pi's own touch display. */
export const DEFAULT_SIZE = [800, 480] as const;

/** Reads the layout and loads the files that it names, for a screen of this size. Throws a DocumentError. */
export async function loadLayout(
  file: string,
  text: string,
  folders: readonly string[] = [],
  size?: readonly number[],
): Promise<{ layout: Layout; values: Values; dashboard: Dashboard }> {
  const layout = readLayout(text);
  const values = new Values();
  const [width, height] = size ?? layout.settings.size ?? DEFAULT_SIZE;
  const dashboard = new Dashboard(
    values,
    createAssets([dirname(resolve(file)), ...folders], { screen: { width, height } }),
  );
  await dashboard.load(layout);
  return { layout, values, dashboard };
}
