export type Stream<Item> = AsyncGenerator<Item, void>;

/** Items that were taken from a stream, then the rest of it. Leaving early closes the stream. */
export async function* rejoined<Item>(taken: readonly Item[], rest: Stream<Item>): Stream<Item> {
  try {
    yield* taken;
    yield* rest;
  } finally {
    await rest.return();
  }
}

/** Takes pieces from a stream until their lengths add up to `length`, or it ends. */
export async function take<Piece extends { length: number }>(stream: Stream<Piece>, length: number): Promise<Piece[]> {
  const pieces: Piece[] = [];
  for (let total = 0; total < length; ) {
    const next = await stream.next();
    if (next.done) break;
    pieces.push(next.value);
    total += next.value.length;
  }
  return pieces;
}

export function countLineBreaks(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}
