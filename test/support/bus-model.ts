import { Panel } from "../../hal/panel/panel.ts";
import { resolveSettings } from "../../hal/spi/settings.ts";

const CLOCK_HZ = 40_000_000;
const MAX_TRANSFER = 4096;
const TRANSFER_US = 30;
const WRITE_MEMORY = 0x2c;

/**
 * The real ST7789 driver, with a memory of any size, on a bus that only counts. `display.write` is asynchronous.
 * `take()` gives the totals since it was last called; call it once after the first frame, which starts the panel.
 */
export function busModel(width, height) {
  const zero = () => ({ bytes: 0, transfers: 0, pixels: 0, windows: 0 });
  let counts = zero();
  let command = 0;
  const bus = {
    name: "a model",
    maxTransfer: MAX_TRANSFER,
    send(isData, bytes) {
      counts.transfers++;
      counts.bytes += bytes.length;
      if (!isData) command = bytes[0];
      if (command === WRITE_MEMORY && isData) counts.pixels += bytes.length / 2;
      if (command === WRITE_MEMORY && !isData) counts.windows++;
    },
    async wait() {},
    close() {},
  };
  const size = [width, height];
  const settings = resolveSettings(undefined, { controller: "st7789", dc: 25, speed: CLOCK_HZ }, 0);
  return {
    display: new Panel({ ...settings, size, memory: size, offset: [0, 0] }, bus),
    take() {
      const taken = counts;
      counts = zero();
      return { ...taken, busMs: (taken.bytes * 8000) / CLOCK_HZ + (taken.transfers * TRANSFER_US) / 1000 };
    },
  };
}
