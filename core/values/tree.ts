import type { Entry } from "./entry.ts";

const INDEX = /^(?:0|[1-9]\d{0,8})$/;

export function isIndex(name: string): boolean {
  return INDEX.test(name);
}

/** A list that is stored item by item. Its length is kept, since its last items may have no value. */
export interface ListHead {
  length: number;
  updatedAt: number;
  expiresAt: number;
  isCutOff?: boolean;
}

/** A key, or the part of some keys before a dot. */
export class KeyNode {
  readonly key: string;
  readonly name: string;
  readonly parent: KeyNode | undefined;
  children: Map<string, KeyNode> | undefined;
  entry: Entry | undefined;
  list: ListHead | undefined;
  sentAs: "list" | "object" | undefined;
  /** The count of writes when `entry` or `list` was last written. */
  entryWrite = 0;
  listWrite = 0;
  /** Orders the members of an object. */
  rank: number;
  /** Members with dots in their names, such as addresses, which lie further down than the children. */
  dotted: Set<KeyNode> | undefined;
  owner: KeyNode | undefined;
  /** Who listens to it, as of some version of the listeners. That spares each update a search for each of its parents. */
  watchers: ReadonlySet<(entry: Entry | undefined) => void> | undefined;
  branchWatchers: ReadonlySet<() => void> | undefined;
  listenersVersion = -1;
  /** What `items` last gave. */
  known: readonly string[] | undefined;

  constructor(key: string, parent: KeyNode | undefined, rank: number) {
    this.key = key;
    this.name = parent ? key.slice(parent.key.length + 1) : key;
    this.parent = parent;
    this.rank = rank;
  }

  /** It was sent as a list, or built like one from keys such as `a.0.b`. */
  get isList(): boolean {
    if (this.list || Array.isArray(this.entry?.value)) return true;
    if (!this.children || this.sentAs === "object") return false;
    if (this.children.has("0")) return true;
    for (const name of this.children.keys()) if (!isIndex(name)) return false;
    return true;
  }

  /** The indexes of a list, or the names of an object's members. */
  get items(): readonly string[] | undefined {
    this.known ??= this.isList ? this.indexes() : this.children && this.names(this.children);
    return this.known;
  }

  private indexes(): string[] {
    const value = this.entry?.value;
    const length = Array.isArray(value) ? value.length : (this.list?.length ?? 0);
    const beyond = [...(this.children?.keys() ?? [])].filter((name) => Number(name) >= length && isIndex(name));
    return [...Array.from({ length }, (_, index) => String(index)), ...beyond.sort((a, b) => Number(a) - Number(b))];
  }

  private names(children: ReadonlyMap<string, KeyNode>): string[] {
    const nameOf = ({ key }: KeyNode): string => key.slice(this.key.length + 1);
    const dotted = [...(this.dotted ?? [])];
    const stems = new Set(dotted.map((node) => nameOf(node).split(".")[0]));
    const plain = [...children.values()].filter(({ name, entry, sentAs }) => entry || sentAs || !stems.has(name));
    return [...plain, ...dotted].sort((a, b) => a.rank - b.rank).map(nameOf);
  }
}

/** The usual case, which is worth telling without building anything. */
function isArranged({ children }: KeyNode, names: readonly string[]): boolean {
  let last = -1;
  for (let index = 0; index < names.length; index++) {
    const rank = children?.get(names[index])?.rank ?? -1;
    if (rank <= last) return false;
    last = rank;
  }
  return true;
}

/** Keys by their dots, so that what lies under one is found without a search of all. */
export class KeyTree {
  readonly nodes = new Map<string, KeyNode>();
  private ranks = 0;

  make(key: string): KeyNode {
    let node = this.nodes.get(key);
    if (node) return node;
    const dot = key.lastIndexOf(".");
    const parent = dot > 0 ? this.make(key.slice(0, dot)) : undefined;
    node = new KeyNode(key, parent, this.ranks++);
    this.nodes.set(key, node);
    if (parent) {
      parent.children ??= new Map();
      parent.children.set(node.name, node);
      parent.known = undefined;
    }
    return node;
  }

  /** Drops a node that holds nothing, and the parents that this leaves empty. */
  prune(from: KeyNode): void {
    for (let node: KeyNode | undefined = from; node; node = node.parent) {
      node.known = undefined;
      if (node.children?.size === 0) node.children = undefined;
      if (node.entry || node.list || node.children) return;
      this.nodes.delete(node.key);
      node.parent?.children?.delete(node.name);
      if (node.owner?.dotted?.delete(node)) node.owner.known = undefined;
    }
  }

  /** Puts these members in this order, in the places that they have among the others. Returns whether that is news. */
  arrange(node: KeyNode, names: readonly string[]): boolean {
    if (isArranged(node, names)) return false;
    const members: KeyNode[] = [];
    let changed = false;
    for (const name of names) {
      const member = node.children?.get(name) ?? this.nodes.get(`${node.key}.${name}`);
      if (!member) continue;
      if (member.parent !== node && member.owner !== node) {
        if (member.owner?.dotted?.delete(member)) member.owner.known = undefined;
        member.owner = node;
        node.dotted = (node.dotted ?? new Set()).add(member);
        changed = true;
      }
      if (members.length > 0 && member.rank < members[members.length - 1].rank) changed = true;
      members.push(member);
    }
    if (!changed) return false;
    const ranks = members.map(({ rank }) => rank).sort((a, b) => a - b);
    for (const [index, member] of members.entries()) member.rank = ranks[index];
    node.known = undefined;
    return true;
  }
}
