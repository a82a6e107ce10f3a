const NEWLINE = 10;

/** Binary search in a file of lines sorted by their bytes: the offset of the first line not below `prefix`. */
function lowerBound(lines: Buffer, prefix: Buffer): number {
  let low = 0;
  let high = lines.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    const start = middle === 0 ? 0 : lines.lastIndexOf(NEWLINE, middle - 1) + 1;
    const end = lines.indexOf(NEWLINE, start);
    if (lines.compare(prefix, 0, prefix.length, start, end) < 0) low = end + 1;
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
