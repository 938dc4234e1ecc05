import { isPicture } from "../../assets/formats.ts";
import type { HomeAssistantConfig } from "../../config/homeassistant.ts";
import { readCertificates } from "../credentials.ts";
import { explainFailure } from "../explain.ts";
import { download } from "../http/download.ts";
import { domainOf, type Entity } from "./entity.ts";

/** How often a camera is asked, as Home Assistant's own pages do, and how soon a failure is tried again. */
const REFRESH_MS = 10_000;

export interface PictureOptions {
  config: HomeAssistantConfig;
  /** A camera takes its size as a hint. */
  display(): { width: number | null; height: number | null };
  /** With undefined, there is no picture to show. */
  show(bytes: Buffer | undefined): Promise<void>;
  report(problem: string | undefined): void;
}

/** Keeps one entity's picture current, with one request at a time. */
export class EntityPicture {
  private readonly options: PictureOptions;
  private readonly abort = new AbortController();
  private url: URL | undefined;
  private isCamera = false;
  /** Changes when the picture does, which its token does not say. */
  private version: string | undefined;
  private busy = false;
  private timer: NodeJS.Timeout | undefined;

  constructor(options: PictureOptions) {
    this.options = options;
  }

  update({ id, state, attributes }: Entity): void {
    const home = new URL(this.options.config.url);
    const path = attributes.entity_picture_local ?? attributes.entity_picture;
    const url = typeof path === "string" && URL.canParse(path, home.href) ? new URL(path, home) : undefined;
    const version = `${url?.href.replace(/\btoken=[^&]*/, "")} ${domainOf(id) === "image" ? state : ""}`;
    this.url =
      url?.origin === home.origin
        ? Object.assign(url, { username: home.username, password: home.password })
        : undefined;
    this.isCamera = domainOf(id) === "camera";
    if (version === this.version) return;
    this.version = version;
    this.options.report(
      url && !this.url ? `The picture of ${id} is on another server, and is not fetched.` : undefined,
    );
    if (!this.url) void this.options.show(undefined);
    void this.fetch(id);
  }

  stop(): void {
    this.abort.abort();
    clearTimeout(this.timer);
  }

  private async fetch(id: string): Promise<void> {
    clearTimeout(this.timer);
    if (this.busy || !this.url) return;
    const { config, display, show, report } = this.options;
    const { signal } = this.abort;
    const { version } = this;
    const isCurrent = (): boolean => version === this.version && !signal.aborted;
    const url = new URL(this.url);
    const { width, height } = display();
    if (this.isCamera && width && height) url.search += `&width=${width}&height=${height}`;
    let problem: string | undefined;
    this.busy = true;
    try {
      // The address holds its own token. The long-lived one is never sent, so no answer counts as a failed login.
      const certificates = readCertificates("homeassistant", config.tls);
      const { body, headers } = await download({ url, certificates, stayHome: true, signal });
      if (!isPicture(body, headers["content-type"])) throw new Error("Its answer is not a picture.");
      if (isCurrent()) await show(body);
    } catch (error) {
      problem = `The picture of ${id}: ${explainFailure(error, "homeassistant")}`;
      // Neither the last song's cover nor an old view of the yard may pass for the present one.
      if (isCurrent()) await show(undefined);
    }
    this.busy = false;
    if (signal.aborted) return;
    if (!isCurrent()) return this.fetch(id);
    report(problem);
    if (problem || this.isCamera) this.timer = setTimeout(() => this.fetch(id), REFRESH_MS);
  }
}
