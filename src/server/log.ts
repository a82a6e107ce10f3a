import type { Writable } from 'node:stream';

const FLUSH_MS = 50;
const MOST_UNREAD_BYTES = 2 ** 20;

/** JSON lines, written in batches. When nobody reads them they are dropped and counted, so that memory stays flat. */
export class Log {
  private readonly stream: Writable;
  private pending = '';
  private dropped = 0;
  private timer?: NodeJS.Timeout;

  constructor(stream: Writable) {
    this.stream = stream;
  }

  write(level: 'info' | 'warn' | 'error', event: string, fields?: object): void {
    if (this.stream.writableLength > MOST_UNREAD_BYTES) {
      this.dropped++;
      return;
    }
    const dropped = this.dropped || undefined;
    this.dropped = 0;
    this.pending += `${JSON.stringify({ time: new Date().toISOString(), level, event, ...fields, dropped })}\n`;
    this.timer ??= setTimeout(() => this.flush(), FLUSH_MS);
  }

  flush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.pending !== '') this.stream.write(this.pending);
    this.pending = '';
  }
}
