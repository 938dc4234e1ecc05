import { type Description, type Entry, type Found, isList, type Value } from "./entry.ts";
import { Listeners } from "./listeners.ts";
import { anchorOf, listKeyOf, lookUp, resolve } from "./lookup.ts";
import { type KeyNode, KeyTree, type ListHead } from "./tree.ts";

export type { Entry, Value } from "./entry.ts";

/** Told of every update of a key, also one that repeats its value. The entry is undefined once the key is removed. */
export type Watcher = (entry: Readonly<Entry> | undefined) => void;

/** The named values that widgets bind to. Limits and parsing are the business of whoever fills it. */
export class Values {
  /** @internal */
  readonly tree = new KeyTree();
  /** @internal Counts what is written, so that what a list no longer holds can be told from what it does. */
  writes = 0;
  /** @internal The time of the latest change. */
  changedAt = 0;
  private readonly byKey = new Map<string, Entry>();
  private readonly descriptions = new Map<string, Description>();
  private readonly watchers = new Listeners<Watcher>();
  private readonly branchWatchers = new Listeners<() => void>();
  private readonly descriptionWatchers = new Listeners<() => void>();
  /** The branch watchers that are yet to be told. */
  private readonly due = new Set<ReadonlySet<() => void>>();
  private holds = 0;

  get size(): number {
    return this.byKey.size;
  }

  get(key: string): Readonly<Entry> | undefined {
    return this.byKey.get(key);
  }

  entries(): Iterable<[string, Readonly<Entry>]> {
    return this.byKey;
  }

  set(key: string, value: Value, updatedAt = 0, expiresAt = Infinity): void {
    const node = this.tree.make(key);
    const sentAs = Array.isArray(value) ? "list" : undefined;
    const isReshaped = sentAs !== undefined || node.sentAs !== undefined || !node.entry;
    if (node.entry) {
      node.entry.value = value;
      node.entry.updatedAt = updatedAt;
      node.entry.expiresAt = expiresAt;
      if (node.entry.isCutOff) node.entry.isCutOff = false;
    } else {
      node.entry = { value, updatedAt, expiresAt };
      this.byKey.set(key, node.entry);
    }
    node.entryWrite = ++this.writes;
    this.changedAt = updatedAt;
    if (isReshaped) {
      node.sentAs = sentAs;
      node.list = node.known = undefined;
    }
    this.tell(node, node.entry);
    this.tellBranches(isReshaped ? node : node.parent);
  }

  /** `time` is when a chart's gap starts: by default, at the latest `set`. */
  delete(key: string, time = this.changedAt): void {
    const node = this.tree.nodes.get(key);
    if (!node?.entry) return;
    this.byKey.delete(key);
    node.entry = undefined;
    if (node.sentAs === "list" && !node.list) node.sentAs = undefined;
    this.tree.prune(node);
    this.changedAt = time;
    this.tell(node, undefined);
    this.tellBranches(node);
  }

  /** Returns the function that ends the watch. */
  watch(key: string, watcher: Watcher): () => void {
    return this.watchers.add(key, watcher);
  }

  /** @internal Makes a value stale from this time on, as when its source is lost. It keeps its age. */
  expire(key: string, time: number): void {
    const node = this.tree.nodes.get(key);
    const head = node?.entry ?? node?.list;
    if (!node || !head || head.isCutOff) return;
    head.isCutOff = true;
    head.expiresAt = Math.min(head.expiresAt, time);
    if (node.entry) this.tell(node, node.entry);
    this.tellBranches(node);
  }

  /** @internal Notes that a key is a list whose items are keys of their own, or with no `head` that it is so no more. */
  setList(key: string, head: ListHead | undefined, time: number): void {
    const node = this.tree.make(key);
    if (node.list?.length !== head?.length) node.known = undefined;
    node.list = head;
    node.listWrite = ++this.writes;
    if (head || node.sentAs === "list") node.sentAs = head && "list";
    if (!head) this.tree.prune(node);
    this.changedAt = time;
    this.tellBranches(node);
  }

  /** @internal Notes that an object with these members, in this order, has just been stored under a key. */
  setObject(key: string, names: readonly string[]): void {
    const node = this.tree.nodes.get(key);
    if (!node || (!this.tree.arrange(node, names) && node.sentAs === "object")) return;
    node.sentAs = "object";
    node.known = undefined;
    this.tellBranches(node);
  }

  /** @internal Makes several changes as one, so that no follower sees a list that is half replaced. */
  batch<Result>(change: () => Result): Result {
    this.holds++;
    try {
      return change();
    } finally {
      this.holds--;
      this.tellBranches(undefined);
    }
  }

  /** @internal As `get`, but it also finds `KEY.length`, `KEY.0`, `KEY.-1.to` and a list that is stored item by item. */
  lookup(key: string): Found | undefined {
    return this.byKey.get(key) ?? lookUp(this.tree, key);
  }

  /** @internal As `watch`, for what `lookup` finds. The follower of a list is told of any change inside it. */
  follow(key: string, follower: (found: Found | undefined) => void): () => void {
    const copy = (found: Found | undefined): Found | undefined => found && { ...found };
    let isStored = this.byKey.has(key);
    let last = copy(this.lookup(key));
    const check = (): void => {
      if (this.byKey.has(key)) return;
      const found = lookUp(this.tree, key);
      const isSame = found?.value === last?.value && found?.updatedAt === last?.updatedAt;
      if (!isStored && isSame && found?.expiresAt === last?.expiresAt && found?.isCutOff === last?.isCutOff) return;
      isStored = false;
      last = copy(found);
      follower(last);
    };
    const checks = new Set([check]);
    const listKey = listKeyOf(key);
    const stops = [
      this.watch(key, (entry) => {
        isStored = true;
        if (entry) follower(entry);
      }),
      this.branchWatchers.add(anchorOf(key), check),
      listKey === undefined ? undefined : this.watch(listKey, () => this.due.add(checks)),
    ];
    return () => {
      checks.clear();
      for (const stop of stops) stop?.();
    };
  }

  /** @internal The indexes of a list, or the names of an object's members, in order. Undefined if it is neither. */
  items(key: string): readonly string[] | undefined {
    return this.tree.nodes.get(resolve(this.tree, key))?.items;
  }

  /** @internal Tells of each change to what `items` gives. */
  watchItems(key: string, watcher: (items: readonly string[] | undefined) => void): () => void {
    let last = this.items(key);
    return this.branchWatchers.add(anchorOf(key), () => {
      const [before, items] = [last, this.items(key)];
      last = items;
      if (items === before) return;
      if (items?.length !== before?.length || items?.some((name, index) => name !== before?.[index])) watcher(items);
    });
  }

  /** @internal One member of each item of a list, or with no `member` the items themselves. NaN where there is none. */
  column(key: string, member?: string): Exclude<Found["value"], object>[] {
    return (this.items(key) ?? []).map((item) => {
      const value = this.lookup(member === undefined ? `${key}.${item}` : `${key}.${item}.${member}`)?.value;
      return value === undefined || isList(value) ? Number.NaN : value;
    });
  }

  /** @internal */
  describe(key: string, description: Description | undefined): void {
    if (JSON.stringify(description) === JSON.stringify(this.descriptions.get(key))) return;
    if (description) this.descriptions.set(key, description);
    else this.descriptions.delete(key);
    for (const watcher of this.descriptionWatchers.of(key) ?? []) watcher();
  }

  /** @internal The same object until it changes. */
  description(key: string): Description | undefined {
    return this.descriptions.size === 0 ? undefined : this.descriptions.get(key);
  }

  /** @internal */
  watchDescription(key: string, watcher: () => void): () => void {
    return this.descriptionWatchers.add(key, watcher);
  }

  private withListeners(node: KeyNode): KeyNode {
    const version = this.watchers.version + this.branchWatchers.version;
    if (node.listenersVersion === version) return node;
    node.listenersVersion = version;
    node.watchers = this.watchers.of(node.key);
    node.branchWatchers = this.branchWatchers.of(node.key);
    return node;
  }

  private tell(node: KeyNode, entry: Entry | undefined): void {
    const { watchers } = this.withListeners(node);
    if (watchers) for (const watcher of watchers) watcher(entry);
  }

  private tellBranches(from: KeyNode | undefined): void {
    for (let node = from; node; node = node.parent) {
      const watchers = this.withListeners(node).branchWatchers;
      if (watchers) this.due.add(watchers);
    }
    if (this.holds > 0 || this.due.size === 0) return;
    for (const watchers of this.due) {
      this.due.delete(watchers);
      for (const watcher of watchers) watcher();
    }
  }
}
