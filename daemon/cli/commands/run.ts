import type { Command } from "commander";
import { trimHeap } from "../../../hal/linux/libc.ts";
import type { Flags } from "../../config/load.ts";
import type { Daemon } from "../../daemon.ts";
import { assetsOption } from "../flags.ts";
import { serve } from "../serve.ts";

/** By then the compilers have ended, and have freed some megabytes that will never be needed again. */
const TRIM_AFTER_MS = 3000;

export function define(command: Command): void {
  command
    .description("run the daemon: show a layout, and take values from the socket")
    .option("--config <file>", "the configuration (default: /etc/paneld/paneld.yaml, if it exists)")
    .option("--layout <file>", "the layout, reloaded whenever it is saved (default: a system monitor)")
    .option(
      "--display <display>",
      "auto (default), /dev/fbN, fb:NAME, spi:BOARD, i2c:BOARD, file:PATH:WxH:FORMAT or virtual:WxH",
    )
    .option("--rotate <degrees>", "turn the picture clockwise: 0, 90, 180 or 270")
    .option("--mode <mode>", "set the framebuffer's mode: a name from /etc/fb.modes, or WxH[-BPP]")
    .option("--frame-rate <number>", "the most frames a second (default: 60)")
    .addOption(assetsOption())
    .option("--socket <path>", "where to listen (default: /run/paneld/paneld.sock for root, else a private place)")
    .option("--state-dir <path>", "where layouts from the socket are saved")
    .option("--preview [port]", "also show the screen in a browser")
    .option("--log-level <level>", "debug, info (default), warn, error or silent")
    .addHelpText(
      "after",
      "\nEach flag is also a variable, such as PANELD_STATE_DIR. Flags win, then variables, then the file.",
    )
    .action(async (flags: Flags) => {
      await serve(start(flags));
      setTimeout(trimHeap, TRIM_AFTER_MS).unref();
    });
}

async function start(flags: Flags): Promise<Daemon> {
  const [{ loadConfig }, { startDaemon }] = await Promise.all([
    import("../../config/load.ts"),
    import("../../daemon.ts"),
  ]);
  return startDaemon(loadConfig(flags));
}
