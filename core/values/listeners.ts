/** Functions that wait for news of a key. */
export class Listeners<Listener> {
  /** Grows whenever what `of` gives for some key may have changed. */
  version = 0;
  private readonly byKey = new Map<string, Set<Listener>>();

  of(key: string): ReadonlySet<Listener> | undefined {
    return this.byKey.get(key);
  }

  /** Returns the function that takes the listener away. */
  add(key: string, listener: Listener): () => void {
    const listeners = this.byKey.get(key) ?? new Set();
    this.byKey.set(key, listeners.add(listener));
    this.version++;
    return () => {
      this.version++;
      if (listeners.delete(listener) && listeners.size === 0) this.byKey.delete(key);
    };
  }
}
