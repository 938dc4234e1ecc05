import { once } from "node:events";
import { type IncomingHttpHeaders, type IncomingMessage, request, STATUS_CODES } from "node:http";
import { pipeline, type Readable } from "node:stream";
import { codeOf } from "../../../hal/errors.ts";
import { isPicture } from "../../assets/formats.ts";
import { MAX_PICTURE_BYTES, MIB } from "../../limits.ts";
import { VERSION } from "../../version.ts";
import type { Certificates } from "../credentials.ts";

const MAX_TEXT_BYTES = 8 * MIB;
/** For the whole of an answer, with its redirects. */
const DEADLINE_MS = 10_000;
const MAX_REDIRECTS = 3;
const REDIRECTS = [301, 302, 303, 307, 308];
export const NO_CONTENT = 204;
export const NOT_MODIFIED = 304;

const USUAL_HEADERS = {
  "user-agent": `paneld/${VERSION}`,
  accept: "application/json, text/plain;version=0.0.4;q=0.9, */*;q=0.5",
  "accept-encoding": "gzip, br",
};

export interface Download {
  url: URL;
  /** Like the client's certificate, they go to the origin of `url` alone. */
  headers?: Record<string, string>;
  certificates: Certificates;
  /** Refuses a redirect to another origin. */
  stayHome?: boolean;
  signal?: AbortSignal;
}

export interface Answer {
  status: number;
  headers: IncomingHttpHeaders;
  body: Buffer;
}

/** The server answered, but not with what was asked for. */
export class BadAnswer extends Error {
  /** How long the server asks to be left alone. */
  retryAfterMs = 0;
}

/** A GET, within the limits. Its errors hold no part of the address but the host. */
export async function download(options: Download): Promise<Answer> {
  const abort = new AbortController();
  const cancel = (): void => abort.abort();
  const deadline = setTimeout(cancel, DEADLINE_MS);
  options.signal?.addEventListener("abort", cancel);
  let response: IncomingMessage | undefined;
  try {
    options.signal?.throwIfAborted();
    response = await follow(options, abort.signal);
    const { statusCode: status = 0, headers } = response;
    if (status >= 300 && status !== NOT_MODIFIED) throw refusal(status, headers);
    const body = status === NO_CONTENT || status === NOT_MODIFIED ? Buffer.alloc(0) : await readBody(response);
    // An answer with no stated length seems to end well when the deadline closes its connection.
    abort.signal.throwIfAborted();
    return { status, headers, body };
  } catch (error) {
    if (abort.signal.aborted)
      throw new Error(response ? "Its answer did not end within 10 s." : "It did not answer within 10 s.");
    const code = codeOf(error) ?? "";
    if (response && ["ECONNRESET", "Z_BUF_ERROR"].includes(code)) throw new BadAnswer("Its answer was cut off.");
    throw /^(Z_|ERR__ERROR)/.test(code) ? new BadAnswer("Its compressed answer is damaged.") : error;
  } finally {
    clearTimeout(deadline);
    options.signal?.removeEventListener("abort", cancel);
    response?.destroy();
  }
}

async function follow(
  { url: home, headers, certificates, stayHome }: Download,
  signal: AbortSignal,
): Promise<IncomingMessage> {
  let url = home;
  for (let redirects = 0; ; redirects++) {
    const atHome = url.origin === home.origin;
    const send = url.protocol === "https:" ? (await import("node:https")).request : request;
    const sent = send(url, {
      ...(atHome ? certificates : { ca: certificates.ca }),
      headers: { ...USUAL_HEADERS, ...(atHome ? headers : {}) },
      // A kept connection is one that a small device cannot give to anyone else.
      agent: false,
      signal,
    });
    // Once there is a response, it reports the errors.
    sent.on("error", () => {}).end();
    const [response] = (await once(sent, "response", { signal })) as [IncomingMessage];
    const { location } = response.headers;
    if (!REDIRECTS.includes(response.statusCode ?? 0) || location === undefined) return response;
    response.destroy();
    if (redirects === MAX_REDIRECTS) throw new BadAnswer("It redirects more often than the limit of 3 times.");
    const next = URL.canParse(location, url.href) ? new URL(location, url) : undefined;
    if (!next || ![url.protocol, "https:"].includes(next.protocol)) {
      throw new BadAnswer(`It redirects to an address that is not ${url.protocol === "https:" ? "HTTPS" : "HTTP"}.`);
    }
    if (stayHome && next.origin !== home.origin) throw new BadAnswer("It redirects to another server.");
    if (next.origin === home.origin) Object.assign(next, { username: home.username, password: home.password });
    url = next;
  }
}

function refusal(status: number, headers: IncomingHttpHeaders): BadAnswer {
  const advice = status === 401 || status === 403 ? " Check its password, token or headers." : "";
  const error = new BadAnswer(`It answered ${`${status} ${STATUS_CODES[status] ?? ""}`.trim()}.${advice}`);
  const after = headers["retry-after"] ?? "";
  // A date counts from the server's own, since a Pi has no clock until it finds the network.
  const now = Date.parse(headers.date ?? "") || Date.now();
  error.retryAfterMs = /^\d+$/.test(after) ? 1000 * Number(after) : Date.parse(after) - now || 0;
  return error;
}

async function unpack(response: IncomingMessage): Promise<Readable> {
  const encoding = response.headers["content-encoding"]?.toLowerCase() ?? "";
  if (!["gzip", "x-gzip", "deflate", "br"].includes(encoding)) return response;
  const { createBrotliDecompress, createUnzip } = await import("node:zlib");
  // Errors reach whoever reads the result.
  return pipeline(response, encoding === "br" ? createBrotliDecompress() : createUnzip(), () => {});
}

async function readBody(response: IncomingMessage): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  let limit = MAX_TEXT_BYTES;
  for await (const chunk of await unpack(response)) {
    chunks.push(chunk);
    size += chunk.length;
    if (size <= limit) continue;
    if (limit === MAX_PICTURE_BYTES) throw new BadAnswer("Its picture is over the limit of 32 MiB.");
    if (!isPicture(Buffer.concat(chunks), response.headers["content-type"])) {
      throw new BadAnswer("Its answer is over the limit of 8 MiB.");
    }
    limit = MAX_PICTURE_BYTES;
  }
  return Buffer.concat(chunks);
}
