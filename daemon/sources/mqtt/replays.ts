import { createHash } from "node:crypto";
import { MAX_KEYS } from "../../limits.ts";

/** What is known of one topic. Payloads are kept as digests. */
interface Topic {
  last: string;
  /** What the broker would replay. */
  retained: string | undefined;
  /** Whether live messages replace the retained one. The broker does not say, so until it is asked this is undefined. */
  isFollowed: boolean | undefined;
  connection: number;
}

/** Tells news from the retained messages that a broker replays on each connection. */
export class Replays {
  private readonly topics = new Map<string, Topic>();
  private readonly askAgain: () => void;
  private connection = 0;

  /** `askAgain` has the broker replay what it retains, soon. */
  constructor(askAgain: () => void) {
    this.askAgain = askAgain;
  }

  connected(): void {
    this.connection++;
  }

  /** `unknown` is a retained message on a topic that this process has not heard before, though the last one may have. */
  judge(name: string, payload: Buffer, isRetained: boolean): "news" | "replay" | "unknown" {
    const { connection } = this;
    const digest = createHash("sha1").update(payload).digest("base64");
    const topic = this.topics.get(name);
    if (!topic) {
      const retained = isRetained ? digest : undefined;
      if (this.topics.size < MAX_KEYS)
        this.topics.set(name, { last: digest, retained, isFollowed: undefined, connection });
      return isRetained ? "unknown" : "news";
    }
    // Once a topic has been heard on a connection, nothing on it has been missed.
    const isKnown = topic.connection === connection || digest === topic.last || digest === topic.retained;
    topic.connection = connection;
    if (isRetained) {
      if (digest !== topic.retained || digest !== topic.last) topic.isFollowed = digest !== topic.retained;
      topic.retained = digest;
      if (isKnown) return "replay";
    } else if (topic.isFollowed) topic.retained = digest;
    else if (topic.isFollowed === undefined && topic.retained !== undefined && digest !== topic.retained)
      this.askAgain();
    topic.last = digest;
    return "news";
  }
}
