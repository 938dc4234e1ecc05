import { Connection, type HaWebSocket } from "home-assistant-js-websocket";
import { WebSocket } from "ws";
import { messageOf } from "../../../hal/errors.ts";
import type { HomeAssistantConfig } from "../../config/homeassistant.ts";
import { MIB } from "../../limits.ts";
import { findCredential, readCertificates, readSecret } from "../credentials.ts";
import { explainFailure } from "../explain.ts";

const TOKEN_CREDENTIAL = "ha-token";
/** For the login, and for the answer to a ping. */
const DEADLINE_MS = 10_000;
/** A dead link is silent, just as a quiet house is. */
const PING_MS = 15_000;
/** Room for the registry of a large house, or for days of a busy sensor's history. */
const MAX_MESSAGE_BYTES = 32 * MIB;
const NOT_HOME_ASSISTANT = "Its answer is not Home Assistant's. Check the url and its port, which is usually 8123.";

export class TokenRefused extends Error {
  constructor() {
    super("It refused the token. Make a long-lived one on your profile page; paneld waits for the file to change.");
  }
}

/** One logged-in connection. It does not come back by itself. */
export interface Link {
  connection: Connection;
  /** Resolves, with the reason, once it has closed. */
  closed: Promise<string>;
}

export function readToken({ tokenFile = findCredential(TOKEN_CREDENTIAL) }: HomeAssistantConfig): string {
  if (tokenFile === undefined) {
    throw new Error(
      `There is no token. Set homeassistant.tokenFile, or give the service the credential ${TOKEN_CREDENTIAL}.`,
    );
  }
  const token = readSecret("homeassistant.tokenFile", tokenFile).trim();
  if (token === "") throw new Error(`There is no token in ${tokenFile}.`);
  return token;
}

/**
 * Logs in, and hands the socket to Home Assistant's library. Its own login cannot take a private authority or say
 * why it failed, and its own reconnection neither backs off nor reports a subscription that is then refused.
 */
export function connect(config: HomeAssistantConfig, token: string, signal?: AbortSignal): Promise<Link> {
  const url = new URL(config.url.replace(/^http/, "ws"));
  Object.assign(url, { pathname: `${url.pathname.replace(/(\/api\/websocket)?\/*$/, "")}/api/websocket`, hash: "" });
  const socket = new WebSocket(url, {
    ...readCertificates("homeassistant", config.tls),
    maxPayload: MAX_MESSAGE_BYTES,
    perMessageDeflate: false,
  });
  let reason: string | undefined;
  const fail = (why: string): void => {
    reason ??= why;
    socket.terminate();
  };
  const abort = (): void => fail("Stopped.");
  let timer = setTimeout(fail, DEADLINE_MS, "It did not answer within 10 s.");
  signal?.addEventListener("abort", abort);
  socket.on("error", (error) => fail(explainFailure(error, "homeassistant")));
  socket.on("unexpected-response", (_, { statusCode }) => fail(explainStatus(statusCode ?? 0)));
  const closed = new Promise<string>((resolve) => {
    socket.on("close", () => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", abort);
      resolve(reason ?? "It closed the connection, as it does when it restarts.");
    });
  });

  function keepWatch(connection: Connection): void {
    clearTimeout(timer);
    timer = setTimeout(() => {
      timer = setTimeout(fail, DEADLINE_MS, "It has stopped answering.");
      connection.ping().then(() => keepWatch(connection), abort);
    }, PING_MS);
  }

  return new Promise((resolve, reject) => {
    void closed.then((why) => reject(new Error(why)));
    socket.on("message", function logIn(data) {
      const type = typeOf(String(data));
      if (type === "auth_required") return socket.send(JSON.stringify({ type: "auth", access_token: token }));
      socket.off("message", logIn);
      if (type === "auth_invalid") reject(new TokenRefused());
      if (type !== "auth_ok") return fail(NOT_HOME_ASSISTANT);
      // The library leaves the first id for this. Home Assistant cuts off a reader who falls behind.
      socket.send(JSON.stringify({ id: 1, type: "supported_features", features: { coalesce_messages: 1 } }));
      const connection = adopt(socket, fail);
      keepWatch(connection);
      resolve({ connection, closed });
    });
  });
}

function adopt(socket: WebSocket, fail: (reason: string) => void): Connection {
  const guarded = {
    OPEN: socket.OPEN,
    get readyState(): number {
      return socket.readyState;
    },
    send: (text: string) => socket.send(text),
    close: () => socket.terminate(),
    // The library trusts every message to be well formed, and what it throws would end the daemon.
    addEventListener(type: "message" | "close", listener: (event: unknown) => void): void {
      socket.addEventListener(type, (event) => {
        try {
          listener(event);
        } catch (error) {
          fail(`It sent a message that cannot be read${error instanceof SyntaxError ? "" : ` (${messageOf(error)})`}.`);
        }
      });
    },
  };
  const createSocket = (): Promise<never> => Promise.reject(new Error("A link is used once."));
  const connection = new Connection(guarded as unknown as HaWebSocket, { setupRetry: 0, createSocket });
  connection.addEventListener("disconnected", () => connection.close());
  return connection;
}

function typeOf(message: string): unknown {
  try {
    return JSON.parse(message).type;
  } catch {
    return undefined;
  }
}

function explainStatus(status: number): string {
  if (status === 403)
    return "It answered 403 Forbidden. If this machine is in its ip_bans.yaml, remove it and restart Home Assistant.";
  if (status >= 500) return `It answered ${status}, as a proxy does while Home Assistant is down.`;
  return `It answered ${status} in place of Home Assistant's WebSocket. Check the url, and any proxy or login page before it.`;
}
