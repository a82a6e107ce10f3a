const NEWLINE = 10;

/** Whether the line at `start` sorts before `prefix`. Most differ within a few bytes, too few to repay a native call. */
function isBelow(lines: Buffer, start: number, prefix: Buffer): boolean {
  for (let i = 0; i < prefix.length; i++) {
    const byte = lines[start + i]!;
    if (byte === NEWLINE) return true;
    if (byte !== prefix[i]) return byte < prefix[i]!;
  }
  return false;
}

/** Binary search in a file of lines sorted by their bytes: the offset of the first line not below `prefix`. */
function lowerBound(lines: Buffer, prefix: Buffer): number {
  let low = 0;
  let high = lines.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    let start = middle;
    while (start > 0 && lines[start - 1] !== NEWLINE) start--;
    if (isBelow(lines, start, prefix)) low = middle + 1;
    else high = start;
  }
  return low;
}

/** The lines that start with `prefix`, in a sorted file that ends with a line break. */
export function* linesWithPrefix(lines: Buffer, prefix: string): Generator<string> {
  for (let start = lowerBound(lines, Buffer.from(prefix)); start < lines.length; ) {
    const end = lines.indexOf(NEWLINE, start);
    const line = lines.toString('utf8', start, end);
    if (!line.startsWith(prefix)) return;
    yield line;
    start = end + 1;
  }
}
