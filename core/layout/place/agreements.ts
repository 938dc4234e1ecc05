import type { Node } from "../node.ts";

interface Vote {
  offer: number;
  /** What the node was told. */
  answer: number;
}

/** One role among one group of widgets. */
interface Poll {
  readonly name: string;
  readonly votes: Map<Node, Vote>;
  /** How many offer each number. There are few different ones, so the least is found at once among any number of widgets. */
  readonly tally: Map<number, number>;
  least: number;
}

/** Finds the least offer for each role, and which widgets must fit themselves again because it moved. */
export class Agreements {
  private readonly polls = new Map<string, Poll>();
  private readonly pollsOf = new Map<Node, Poll[]>();
  private readonly open = new Set<Poll>();

  /** Answers from the last count, which `count` corrects if need be. A node offers once for a name. */
  offer(node: Node, name: string, offer: number): number {
    const poll = this.polls.get(name) ?? { name, votes: new Map(), tally: new Map(), least: Infinity };
    const answer = Math.min(offer, poll.least);
    this.polls.set(name, poll);
    poll.votes.set(node, { offer, answer });
    poll.tally.set(offer, (poll.tally.get(offer) ?? 0) + 1);
    this.pollsOf.set(node, [...(this.pollsOf.get(node) ?? []), poll]);
    this.open.add(poll);
    return answer;
  }

  withdraw(node: Node): void {
    for (const poll of this.pollsOf.get(node) ?? []) {
      const { offer } = poll.votes.get(node) as Vote;
      const others = (poll.tally.get(offer) ?? 1) - 1;
      if (others > 0) poll.tally.set(offer, others);
      else poll.tally.delete(offer);
      poll.votes.delete(node);
      this.open.add(poll);
    }
    this.pollsOf.delete(node);
  }

  /** Returns the nodes whose answers no longer hold. */
  count(): Set<Node> {
    const misled = new Set<Node>();
    for (const poll of this.open) {
      const least = Math.min(...poll.tally.keys());
      if (poll.votes.size === 0) this.polls.delete(poll.name);
      if (least === poll.least) continue;
      poll.least = least;
      for (const [node, { offer, answer }] of poll.votes) if (Math.min(offer, least) !== answer) misled.add(node);
    }
    this.open.clear();
    return misled;
  }
}
