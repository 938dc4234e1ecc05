import { inputSettings } from "../config/input.ts";
import type { Protocol } from "../socket/protocol.ts";
import type { Wiring } from "../wiring.ts";
import { type Cause, Controls } from "./controls.ts";
import { Finger } from "./finger.ts";

export function createControls({ log, signals, store, dashboard }: Wiring, protocol: Protocol): Controls {
  const controls = new Controls({
    log,
    values: store.values,
    set: (values) => store.setAll(values, performance.now()),
    call: async (method, params) => protocol.call(method, params),
    turnPage(step): void {
      const { page, pages } = dashboard;
      dashboard.showPage(pages.at((pages.indexOf(page) + step) % pages.length) ?? page);
    },
    showPending: (key, value) => dashboard.pointer.expect(key, value),
    publish: (event) => void signals.emit("event", event),
  });
  signals.on("event", (event) => event.event === "display" && controls.followPower(event.power));
  return controls;
}

export function createFinger({ config, signals, dashboard, screen }: Wiring, controls: Controls, cause: Cause): Finger {
  const { touch, longPress } = inputSettings(config.input);
  return new Finger(
    {
      controls,
      touch,
      holdMs: longPress,
      size: () => screen.surface ?? { width: 1, height: 1 },
      // Nobody aims at a widget on a dark screen.
      targetsAt: (x, y, acts) => (screen.appearance.power ? dashboard.pointer.targetsAt(x, y, acts) : []),
      press: (target, value) => dashboard.pointer.press(target, value),
      publish: (event) => void signals.emit("event", event),
    },
    cause,
  );
}
