import type { Commands } from "./program.ts";

/** Only the one that is run is loaded. */
export const COMMANDS: Commands = {
  run: () => import("./commands/run.ts"),
  set: () => import("./commands/set.ts"),
  get: () => import("./commands/get.ts"),
  pipe: () => import("./commands/pipe.ts"),
  picture: () => import("./commands/picture.ts"),
  load: () => import("./commands/load.ts"),
  page: () => import("./commands/page.ts"),
  watch: () => import("./commands/watch.ts"),
  status: () => import("./commands/status.ts"),
  screenshot: () => import("./commands/screenshot.ts"),
  testcard: () => import("./commands/testcard.ts"),
  check: () => import("./commands/check.ts"),
  render: () => import("./commands/render.ts"),
  preview: () => import("./commands/preview.ts"),
  modes: () => import("./commands/modes.ts"),
  boards: () => import("./commands/boards.ts"),
  doctor: () => import("./commands/doctor.ts"),
  install: () => import("./commands/install.ts"),
  uninstall: () => import("./commands/uninstall.ts"),
};
