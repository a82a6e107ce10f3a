import { PassThrough } from 'node:stream';
import { expect, test } from 'vitest';
import { Log } from '../../src/server/log.ts';

test('lines that nobody reads are dropped, and the next line counts them', async () => {
  const stream = new PassThrough();
  const log = new Log(stream);
  for (let i = 0; i < 5000; i++) {
    log.write('info', 'request', { padding: 'x'.repeat(1000) });
    log.flush();
  }
  expect(stream.writableLength).toBeLessThan(1.1 * 2 ** 20);
  const reading = stream.toArray();
  await expect.poll(() => stream.writableLength).toBe(0);
  log.write('info', 'last');
  log.flush();
  stream.end();
  const lines = (await reading).join('').trim().split('\n').map(JSON.parse);
  expect(lines.pop()).toMatchObject({ event: 'last', dropped: 5000 - lines.length });
});
