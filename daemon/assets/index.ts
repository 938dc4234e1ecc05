// `paneld/assets`. Everything here is promised for good, and described in docs/library.md.
import type { Assets } from "../../core/layout/assets.ts";
import { bundled } from "./bundled.ts";
import { findAllowedFile } from "./files.ts";
import { userFiles } from "./user-files.ts";

export interface AssetOptions {
  /** Pictures are decoded no larger than a screen of this size needs. Without it, they keep their own. */
  screen?: { width: number; height: number };
}

/** The bundled fonts and icons, and users' files inside `folders`, which are searched in order. */
export function createAssets(folders: readonly string[], { screen }: AssetOptions = {}): Assets {
  const find = (name: string): ReturnType<typeof findAllowedFile> => findAllowedFile(name, folders);
  return { ...bundled, ...userFiles(find, async () => screen) };
}
