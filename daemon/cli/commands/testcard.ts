import type { Command } from "commander";
import { printable } from "../../../core/document/printable.ts";
import { testCard } from "../../layouts/testcard.ts";
import { type SocketFlags, socketOption, withClient } from "../connect.ts";
import { printJson } from "../output.ts";

const ADVICE = `You should see a thin white border on black, "top left" in that corner, and a ramp from black to white;
in colour, also bars that match their names. docs/panels.md says which setting mends each wrong look.
"paneld load --reset" goes back to the layout file; a restart goes back to the layout that was saved.`;

export function define(command: Command): void {
  socketOption(command)
    .description("show a card that reveals a wrong offset, rotation, inversion or colour order")
    .option("--json", "print JSON")
    .action((flags: SocketFlags & { json?: boolean }) =>
      withClient(flags, async (client) => {
        const { width, height, format, inks, connected, problem } = (await client.status()).display;
        if (!connected || !width || !height || !format) {
          throw new Error(`There is no display to show the card on. ${printable(problem ?? "Try again in a moment.")}`);
        }
        await client.loadLayout(testCard(width, height, format, inks), { persist: false });
        const { shown, refreshIn } = await client.call<{ shown: boolean; refreshIn?: number }>("sync");
        if (flags.json) return printJson({ shown, refreshIn, width, height, format });
        const unseen =
          refreshIn === undefined
            ? "but the display is off or switched away"
            : `and comes with a refresh in ${refreshIn} s`;
        console.log(`The ${width}x${height} test card is ${shown ? "showing" : `loaded, ${unseen}`}.`);
        console.log(ADVICE);
      }),
    );
}
