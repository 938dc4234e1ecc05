// The command line with every command, as ES modules.
import { COMMANDS } from "./commands.ts";
import { main } from "./main.ts";

await main(COMMANDS);
