export function doubled(items: Int32Array): Int32Array {
  const larger = new Int32Array(2 * items.length);
  larger.set(items);
  return larger;
}

/** A list of 32-bit integers that grows, outside the JavaScript heap. */
export class IntList {
  /** The items, and spare room after them. */
  items: Int32Array;
  length = 0;

  constructor(capacity = 256) {
    this.items = new Int32Array(capacity);
  }

  push(item: number): void {
    if (this.length === this.items.length) this.items = doubled(this.items);
    this.items[this.length++] = item;
  }

  view(): Int32Array {
    return this.items.subarray(0, this.length);
  }
}
