import { dirname, resolve } from "node:path";
import { Dashboard } from "../../core/dashboard/dashboard.ts";
import { readLayout } from "../../core/dashboard/read.ts";
import type { Layout } from "../../core/layout/read/read.ts";
import { Values } from "../../core/values/values.ts";
import { createAssets } from "../assets/index.ts";

/** Reads the layout and loads the files that it names. Throws a DocumentError. */
export async function loadLayout(
  file: string,
  text: string,
  folders: readonly string[] = [],
): Promise<{ layout: Layout; values: Values; dashboard: Dashboard }> {
  const layout = readLayout(text);
  const values = new Values();
  const dashboard = new Dashboard(values, createAssets([dirname(resolve(file)), ...folders]));
  await dashboard.load(layout);
  return { layout, values, dashboard };
}
