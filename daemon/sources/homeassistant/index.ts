import { setTimeout as delay } from "node:timers/promises";
import { Histories } from "../../../core/values/history.ts";
import { messageOf } from "../../../hal/errors.ts";
import { inputKeys } from "../../config/input.ts";
import type { Extension } from "../../extensions/host.ts";
import { Health } from "../health.ts";
import { sourceName } from "../names.ts";
import { connect, readToken, TokenRefused } from "./connection.ts";
import { matcher, PREFIX, parseKey } from "./entity.ts";
import { Follower } from "./follower.ts";
import { Mirror } from "./mirror.ts";
import { entityOwner, type Live } from "./owner.ts";
import { Session } from "./session.ts";
import { type Wants, wantsOf } from "./wants.ts";

/** The wait before another attempt doubles from the first to the second. */
const FIRST_RETRY_MS = 500;
const LONGEST_RETRY_MS = 10_000;
/** How often the file of a token that is missing or refused is read again. */
const TOKEN_CHECK_MS = 1000;

export const start: Extension = (host) => {
  const config = host.config.homeassistant;
  if (!config) return () => {};
  const health = new Health(host, sourceName("homeassistant", config.url));
  const mirror = new Mirror(host.values, host.reserve(PREFIX, "Home Assistant"));
  const mayRead = matcher(config.read ?? ["*"]);
  const abort = new AbortController();
  const { signal } = abort;
  let live: (Live & { follower: Follower }) | undefined;
  let refusedToken: string | undefined;

  const wants = (): Wants => wantsOf([...host.boundKeys(), ...inputKeys(host.config.input)], mayRead);
  function follow(): void {
    const wanted = wants();
    mirror.keepOnly((name) => wanted.entities.has(parseKey(name)?.id ?? name), wanted.entities);
    live?.follower.follow(wanted);
  }

  /** Resolves when the connection ends, with whether there was a lasting one. */
  const visit = async (token: string): Promise<boolean> => {
    const { connection, closed } = await connect(config, token, signal).catch((error: unknown) => {
      if (error instanceof TokenRefused) refusedToken = token;
      throw error;
    });
    const since = performance.now();
    const session = new Session(connection);
    const follower = new Follower({ host, config, session, mirror, health }, wants());
    live = { session, follower, entities: follower.entities };
    const reason = await closed;
    live = undefined;
    session.close();
    follower.stop();
    if (signal.aborted) return false;
    mirror.expire();
    health.down(reason);
    return performance.now() - since > LONGEST_RETRY_MS;
  };

  const run = async (): Promise<void> => {
    for (let failures = 0; !signal.aborted; ) {
      let waitMs = TOKEN_CHECK_MS;
      try {
        const token = readToken(config);
        // Home Assistant bans an address after a few failed logins.
        if (token === refusedToken) throw new TokenRefused();
        waitMs = Math.min(FIRST_RETRY_MS * 2 ** failures++, LONGEST_RETRY_MS);
        if (await visit(token)) [failures, waitMs] = [0, FIRST_RETRY_MS];
      } catch (error) {
        if (!signal.aborted) health.down(messageOf(error));
      }
      await delay(waitMs, undefined, { signal }).catch(() => {});
    }
  };

  // A chart can also start without a new layout, as an item of a list does.
  const onTrend = (key: string): void => (key.startsWith(PREFIX) ? queueMicrotask(follow) : undefined);
  Histories.of(host.values).onTrend.add(onTrend);
  const stops = [host.on("layout", follow), host.own(entityOwner(matcher(config.control), () => live))];
  follow();
  void run();
  return () => {
    for (const stop of stops) stop();
    Histories.of(host.values).onTrend.delete(onTrend);
    abort.abort();
  };
};
