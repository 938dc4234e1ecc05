import { openGpuPage } from "../support/gpu.ts";
import { median, printTable } from "./measure.ts";

const SIZES = [
  [240, 240],
  [800, 480],
  [1920, 1080],
];
const WARM_UP_ROUNDS = 5;
const ROUNDS = 21;

/** Wall-clock time, since the GPU's work is in another process. Both ways run in turn in one page. */
export async function benchGpu() {
  const { page, close } = await openGpuPage();
  const rows = [];
  for (const [width, height] of SIZES) {
    const times = await page.evaluate(
      async ([width, height, rounds]) => {
        const device = await newDevice();
        const image = new core.Image(width, height, "abgr8888");
        const filters = core.createFilters(["invert"]);
        const ways = [() => core.filterImage(image, filters), () => gpu.filterImageOnGpu(device, image, filters)];
        const times = ways.map(() => []);
        for (let round = 0; round < rounds * ways.length; round++) {
          const start = performance.now();
          await ways[round % 2]();
          times[round % 2].push(performance.now() - start);
        }
        return times;
      },
      [width, height, WARM_UP_ROUNDS + ROUNDS],
    );
    rows.push([`${width}x${height}`, ...times.map((each) => median(each.slice(WARM_UP_ROUNDS)))]);
  }
  await close();
  printTable(["Inverting", "`filterImage`, ms", "`filterImageOnGpu`, ms"], rows);
}
