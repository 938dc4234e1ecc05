import { setTimeout as delay } from "node:timers/promises";
import { Queue } from "../../../hal/queue.ts";
import type { HttpConfig } from "../../config/http.ts";
import type { Extension, Host } from "../../extensions/host.ts";
import { explainFailure } from "../explain.ts";
import { Health } from "../health.ts";
import { httpNames } from "../names.ts";
import { Endpoint, type Result } from "./endpoint.ts";
import { waitAfterFailure } from "./retry.ts";

const PERIODS_PER_TTL = 3;
/** Huge answers on a short period get no more than a quarter of the time. */
const REST_PER_READING = 3;

export const start: Extension = (host) => {
  const sources = host.config.http ?? [];
  const names = httpNames(sources);
  const queues = new Map(sources.map(({ url }) => [url, new Queue()]));
  const pollers = sources.map(
    (config, index) => new Poller(host, config, names[index], queues.get(config.url) as Queue),
  );
  const release = host.own({
    owns: (key) => pollers.some(({ keys }) => keys.has(key)),
    operate(): never {
      throw new Error("It comes from an HTTP source, which can only be read.");
    },
  });
  for (const poller of pollers) void poller.run();
  return () => {
    release();
    for (const poller of pollers) poller.stop();
  };
};

/** Keeps the keys of one address as its last good answer had them. */
class Poller {
  keys: ReadonlySet<string> = new Set();
  private readonly host: Host;
  private readonly config: HttpConfig;
  private readonly health: Health;
  /** Shared by all who ask the same address. */
  private readonly queue: Queue;
  private readonly abort = new AbortController();
  private startedAt: number | undefined = performance.now();

  constructor(host: Host, config: HttpConfig, name: string, queue: Queue) {
    this.host = host;
    this.config = config;
    this.health = new Health(host, name);
    this.queue = queue;
  }

  async run(): Promise<void> {
    const { every } = this.config;
    const { signal } = this.abort;
    const endpoint = new Endpoint(this.config);
    for (let failures = 0; !signal.aborted; ) {
      let nextAt = performance.now() + every;
      try {
        const result = await this.queue.run(() => endpoint.fetch(signal));
        if (!signal.aborted) this.health.up(await this.apply(result));
        failures = 0;
        nextAt = Math.max(nextAt, performance.now() + REST_PER_READING * endpoint.readingMs);
      } catch (error) {
        if (!signal.aborted) this.health.down(explainFailure(error, "http"));
        nextAt = performance.now() + waitAfterFailure(error, ++failures, every);
      }
      await delay(Math.max(0, nextAt - performance.now()), undefined, { signal }).catch(() => {});
    }
  }

  stop(): void {
    this.abort.abort();
  }

  /** Gives what is wrong with part of it, if anything. */
  private async apply({ values, keys, picture, problem }: Result): Promise<string | null> {
    const { host, config } = this;
    const ttlSeconds = (config.ttl ?? PERIODS_PER_TTL * config.every) / 1000;
    if (picture) await host.setPicture(picture.key, picture.bytes, ttlSeconds);
    const gone = [...this.keys, ...this.leftOver()].filter((key) => !keys.has(key));
    this.keys = keys;
    const [refusal] = host.values.batch(() => {
      host.set(Object.fromEntries(gone.map((key) => [key, null])));
      return host.set(values, ttlSeconds);
    });
    return refusal ?? problem ?? null;
  }

  /** The first time, the keys that an answer before the daemon's restart may have left: those under its name with a ttl. */
  private leftOver(): string[] {
    const {
      startedAt,
      config: { key, pick },
    } = this;
    if (startedAt === undefined) return [];
    this.startedAt = undefined;
    const roots = pick ? [...pick.keys()].map((name) => (key ? `${key}.${name}` : name)) : key ? [key] : [];
    return [...this.host.values.tree.nodes.values()]
      .filter(({ key, entry, list }) => {
        const { updatedAt = Infinity, expiresAt = Infinity } = entry ?? list ?? {};
        return updatedAt < startedAt && expiresAt < Infinity && roots.some((root) => `${key}.`.startsWith(`${root}.`));
      })
      .map(({ key }) => key);
  }
}
