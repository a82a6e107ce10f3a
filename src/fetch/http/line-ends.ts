import type { Socket } from 'node:net';

/**
 * Small servers pass on a CGI program's headers with bare line feeds. Browsers take them, as RFC 9112 section 2.2
 * allows, and undici does not. This mends the head of a connection's first reply: such a server sends no second.
 */
export function mendLineEnds(socket: Socket): void {
  const { push } = socket;
  let last = '';
  socket.push = (chunk: Buffer | null): boolean => {
    if (chunk === null) return push.call(socket, null);
    // The last two characters of the chunk before, since a line's end can lie across two chunks.
    const text = last + chunk.toString('latin1');
    const blankLine = /\n\r?\n/.exec(text);
    const end = blankLine ? blankLine.index + blankLine[0].length : text.length;
    const head = text
      .slice(0, end)
      .replace(/(?<!\r)\n/g, (feed, at: number) => (at < last.length ? feed : '\r\n'))
      .slice(last.length);
    if (blankLine) socket.push = push;
    last = text.slice(-2);
    return push.call(socket, Buffer.from(head + text.slice(end), 'latin1'));
  };
}
