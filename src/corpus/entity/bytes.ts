/** Writes whole numbers in seven bits a byte, low bits first, so that the small gaps of a sorted list stay small. */
export class ByteWriter {
  length = 0;
  private buffer = new Uint8Array(1024);

  write(value: number): void {
    this.reserve(8);
    let rest = value;
    for (; rest > 127; rest = Math.floor(rest / 128)) this.buffer[this.length++] = (rest & 127) | 128;
    this.buffer[this.length++] = rest;
  }

  /** Moves another writer's bytes to the end of this one's. */
  absorb(other: ByteWriter): void {
    this.reserve(other.length);
    for (let i = 0; i < other.length; i++) this.buffer[this.length++] = other.buffer[i]!;
    other.length = 0;
  }

  /** Removes the first `count` bytes, and returns them. */
  take(count = this.length): Uint8Array {
    const taken = this.buffer.slice(0, count);
    this.buffer.copyWithin(0, count, this.length);
    this.length -= count;
    return taken;
  }

  private reserve(count: number): void {
    if (this.length + count <= this.buffer.length) return;
    const larger = new Uint8Array(2 * (this.length + count));
    larger.set(this.buffer);
    this.buffer = larger;
  }
}

/** Reads what a `ByteWriter` wrote. It throws past its end, so that a damaged count or length cannot keep a loop going. */
export class ByteReader {
  private readonly bytes: Uint8Array;
  private readonly end: number;
  private at: number;

  constructor(bytes: Uint8Array, start = 0, end = bytes.length) {
    if (end > bytes.length) throw new RangeError('The bytes end too soon.');
    this.bytes = bytes;
    this.at = start;
    this.end = end;
  }

  get more(): boolean {
    return this.at < this.end;
  }

  copy(): ByteReader {
    return new ByteReader(this.bytes, this.at, this.end);
  }

  /** Passes over a run of bytes that starts with its length, and gives a reader of that run. */
  split(): ByteReader {
    const length = this.read();
    this.at += length;
    return new ByteReader(this.bytes, this.at - length, this.at);
  }

  read(): number {
    let byte = this.bytes[this.at++]!;
    let value = byte & 127;
    for (let scale = 128; byte > 127; scale *= 128) {
      byte = this.bytes[this.at++]!;
      value += (byte & 127) * scale;
    }
    if (this.at <= this.end && value <= Number.MAX_SAFE_INTEGER) return value;
    throw new RangeError('The bytes hold no number here.');
  }
}
