import type { Messages } from "../messages.ts";
import { element, setText, showToast } from "./dom.ts";
import { forgetWidgets } from "./outline.ts";
import { startPointer } from "./pointer.ts";
import { showPicture, startScreen } from "./screen.ts";
import { resetStatus, showStatus, startStatus } from "./status.ts";
import { resetValues, showValues, startValues } from "./values.ts";

/** A browser connects again by itself after a lost stream, but not after a refusal. */
const RETRY_MS = 3000;

let source: EventSource | undefined;

function on<Name extends keyof Messages>(name: Name, listener: (message: Messages[Name]) => void): void {
  source?.addEventListener(name, (event) => listener(JSON.parse(event.data)));
}

function showConnection(live: boolean, text: string): void {
  document.body.classList.toggle("live", live);
  setText(element("connection"), text);
}

/** A tab that nobody sees lets go, so that it costs the daemon nothing. */
function connect(): void {
  source?.close();
  if (document.hidden) return;
  source = new EventSource("events");
  source.addEventListener("error", () => {
    showConnection(false, "Reconnecting");
    if (source?.readyState === EventSource.CLOSED) setTimeout(connect, RETRY_MS);
  });
  on("hello", (hello) => {
    showConnection(true, hello.editable ? "Live" : "Live, view-only");
    document.body.classList.toggle("editable", hello.editable);
    resetStatus(hello);
    resetValues(hello.editable);
  });
  on("picture", (picture) => {
    showPicture(picture);
    forgetWidgets();
  });
  on("refusal", showToast);
  on("state", (state) => {
    showStatus(state);
    showValues(state);
  });
}

startScreen();
startPointer();
startStatus();
startValues();
document.addEventListener("visibilitychange", connect);
connect();
