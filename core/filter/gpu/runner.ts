import type { Formula } from "../filter.ts";
import { GROUP_PIXELS, SHADER, stepsOf } from "./shader.ts";

/** Within what every device allows: 65,535 groups a dispatch, and 128 MiB a binding. */
const BATCH_BYTES = 8 << 20;
/** WebGPU's flags. Their globals exist only where the implementation has been made global. */
const MAP_READ = 1;
const COPY_SRC = 4;
const COPY_DST = 8;
const STORAGE = 128;

/** Runs formulas on one device. It keeps no buffer between runs, so they may overlap. */
export class Runner {
  private readonly device: GPUDevice;
  private readonly pipeline: GPUComputePipeline;

  constructor(device: GPUDevice) {
    this.device = device;
    const module = device.createShaderModule({ code: SHADER });
    this.pipeline = device.createComputePipeline({ layout: "auto", compute: { module, entryPoint: "main" } });
  }

  /** Changes R, G, B, A pixels in place. */
  async run(pixels: Uint8Array, formulas: readonly Formula[]): Promise<void> {
    for (let start = 0; start < pixels.length && formulas.length > 0; start += BATCH_BYTES) {
      await this.runBatch(pixels.subarray(start, start + BATCH_BYTES), stepsOf(formulas));
    }
  }

  private async runBatch(pixels: Uint8Array, steps: Int32Array): Promise<void> {
    const { device } = this;
    // A refused command is skipped without a word, and would pass for a black picture.
    device.pushErrorScope("out-of-memory");
    device.pushErrorScope("validation");
    const inputs = [pixels, steps].map((data) => {
      const buffer = device.createBuffer({ size: data.byteLength, usage: STORAGE | COPY_SRC | COPY_DST });
      device.queue.writeBuffer(buffer, 0, data);
      return buffer;
    });
    const result = device.createBuffer({ size: pixels.length, usage: MAP_READ | COPY_DST });
    this.dispatch(inputs, result);
    const scopes = Promise.all([device.popErrorScope(), device.popErrorScope()]);
    const [mapping, refusals] = await Promise.allSettled([result.mapAsync(MAP_READ), scopes]);
    try {
      const refusal = refusals.status === "fulfilled" && refusals.value.findLast(Boolean);
      if (refusal) throw new Error(`The GPU refused the filters: ${refusal.message}`);
      // Nothing else stops a valid buffer of our own from being mapped.
      if (mapping.status === "rejected") throw await this.lossOf(mapping.reason);
      pixels.set(new Uint8Array(result.getMappedRange()));
    } finally {
      for (const buffer of [...inputs, result]) buffer.destroy();
    }
  }

  private dispatch(inputs: readonly GPUBuffer[], result: GPUBuffer): void {
    const { device, pipeline } = this;
    const entries = inputs.map((buffer, binding) => ({ binding, resource: { buffer } }));
    const encoder = device.createCommandEncoder();
    const pass = encoder.beginComputePass();
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
    pass.dispatchWorkgroups(Math.ceil(result.size / 4 / GROUP_PIXELS));
    pass.end();
    encoder.copyBufferToBuffer(inputs[0], 0, result, 0, result.size);
    device.queue.submit([encoder.finish()]);
  }

  private async lossOf(cause: unknown): Promise<Error> {
    const { reason, message } = await this.device.lost;
    const why = message.trim().replace(/\.$/, "") || reason;
    return new Error(`The GPU device is lost (${why}). Request a new one, or use filterImage.`, { cause });
  }
}
