/** A map that forgets what was used longest ago, so that a crawl over any number of hosts stays bounded. */
export class Recent<Value> {
  private readonly entries = new Map<string, Value>();
  private readonly capacity: number;
  private readonly inUse: (value: Value) => boolean;

  constructor(capacity: number, inUse: (value: Value) => boolean = () => false) {
    this.capacity = capacity;
    this.inUse = inUse;
  }

  get(key: string): Value | undefined {
    const value = this.entries.get(key);
    if (value !== undefined) this.set(key, value);
    return value;
  }

  set(key: string, value: Value): Value {
    this.entries.delete(key);
    for (const [oldKey, old] of this.entries) {
      if (this.entries.size < this.capacity) break;
      if (!this.inUse(old)) this.entries.delete(oldKey);
    }
    this.entries.set(key, value);
    return value;
  }
}
