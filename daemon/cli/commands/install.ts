import type { Command } from "commander";
import { checkDisplay } from "../../service/install/display.ts";
import { planInstall } from "../../service/install/plan.ts";
import { carryOut, type PlanFlags } from "../../service/install/steps.ts";

export function define(command: Command): void {
  command
    .description("set paneld up as a systemd service, and start it")
    .option("--display <display>", 'auto, /dev/fbN, fb:NAME, spi:BOARD or i2c:BOARD (see "paneld boards")')
    .option("--dry-run", "only print what would be done")
    .option("--json", "print {dryRun, steps, advice} at the end")
    .action((flags: PlanFlags & { display?: string }) => {
      if (flags.display !== undefined) checkDisplay(flags.display);
      carryOut(planInstall(flags.display), flags);
    });
}
