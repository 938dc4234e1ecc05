import type { SourceStatus } from "../client/types.ts";
import type { Host } from "../extensions/host.ts";

/** How a source is doing, for `status` and the log. Each change is logged once, however many attempts fail alike. */
export class Health {
  private readonly status: SourceStatus;
  private readonly log: Host["log"];

  constructor(host: Pick<Host, "log" | "addSource">, name: string) {
    this.status = { name, connected: false, problem: null };
    this.log = host.log;
    host.addSource(this.status);
  }

  /** It answers, though something may be wrong with what it says. */
  up(problem: string | null = null): void {
    if (!this.status.connected) this.log.info(`${this.status.name}: Connected.`);
    this.update(true, problem);
  }

  down(problem: string): void {
    this.update(false, problem);
  }

  /** For `status` alone: whoever starts the source reports that. */
  cannotStart(problem: string): void {
    this.status.problem = problem;
  }

  private update(connected: boolean, problem: string | null): void {
    if (problem !== null && problem !== this.status.problem) this.log.warn(`${this.status.name}: ${problem}`);
    Object.assign(this.status, { connected, problem });
  }
}
