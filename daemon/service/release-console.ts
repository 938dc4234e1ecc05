// The service's ExecStopPost. A daemon that was killed has left its console in front and in graphics mode, where the
// kernel draws no text.
import { openSync } from "node:fs";
import { activeConsole, ownConsole, TTY } from "../../hal/fbdev/console.ts";
import { ioctl } from "../../hal/linux/libc.ts";
import { CONSOLE_NUMBER } from "./places.ts";

/** Where systems show their login prompt. */
const LOGIN_CONSOLE = 1;

// systemd 252 gives this command the console as its terminal, and 257 does not. Opening it to read makes it that, and
// so allows the requests without a capability.
const number = ownConsole() ?? CONSOLE_NUMBER;
const fd = openSync(`/dev/tty${number}`, "r+");
ioctl(fd, TTY.KDSETMODE, TTY.KD_TEXT);
if (activeConsole() === number) ioctl(fd, TTY.VT_ACTIVATE, LOGIN_CONSOLE);
