import { quote } from "../../core/document/printable.ts";
import { messageOf } from "../../hal/errors.ts";
import { watchInputs } from "../../hal/gpio/input.ts";
import type { InputConfig } from "../config/input.ts";
import { gpioChipOf } from "../config/schema.ts";
import type { Host, Stop } from "../extensions/host.ts";
import { Button, type ButtonSpec } from "./button.ts";

/** The GPIO chip may appear after an early start of the service, and a busy pin may be let go. */
const FIRST_RETRY_MS = 1000;
const LAST_RETRY_MS = 64_000;

/** Buttons that cannot be read are reported, and the screen carries on. */
export async function startButtons(
  host: Host,
  specs: readonly ButtonSpec[],
  { debounce, longPress }: InputConfig,
): Promise<Stop> {
  const stops: Stop[] = [];
  let stopped = false;

  async function claim(group: readonly ButtonSpec[], retryMs: number): Promise<void> {
    const [{ pull }] = group;
    const names = group.map(({ name }) => quote(name)).join(", ");
    const buttons = new Map(group.map((spec) => [spec.pin, new Button(spec, host, longPress)]));
    try {
      const options = { pull, debounceMs: debounce, chip: gpioChipOf(host.config) };
      const inputs = await watchInputs([...buttons.keys()], options, (pin, level) => {
        buttons.get(pin)?.update(level === (pull === "down"));
      });
      if (stopped) return await inputs.close();
      stops.push(() => {
        for (const button of buttons.values()) button.stop();
        return inputs.close();
      });
      host.log.info(`Reading the buttons ${names}.`);
    } catch (error) {
      if (retryMs === FIRST_RETRY_MS) host.log.warn(`Cannot read the buttons ${names}. ${messageOf(error)}`);
      if (stopped || retryMs > LAST_RETRY_MS) return;
      const timer = setTimeout(() => claim(group, 2 * retryMs), retryMs);
      stops.push(() => clearTimeout(timer));
    }
  }

  for (const pull of new Set(specs.map((spec) => spec.pull))) {
    const group = specs.filter((spec) => spec.pull === pull);
    await claim(group, FIRST_RETRY_MS);
  }
  return async () => {
    stopped = true;
    for (const stop of stops) await stop();
  };
}
