import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it, onTestFinished } from 'vitest';
import { newClient } from '../support/client.js';

const BODY = '\n\n{"results": [{"url": "https://example.org/",\n"title": "Zoë"}]}\n';
const REPLY = Buffer.from(`HTTP/1.1 200 OK\r\nA: b\nContent-Length: ${Buffer.byteLength(BODY)}\n\n${BODY}`);

it.each([1, 1000])('headers that end in bare line feeds are read, %i bytes at a time', async (size) => {
  const server = createServer({ noDelay: true }, async (socket) => {
    await once(socket, 'data');
    for (let at = 0; at < REPLY.length; at += size) await sleep(1, socket.write(REPLY.subarray(at, at + size)));
    socket.end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const client = await newClient({ providers: [`searxng:http://127.0.0.1:${server.address().port}`] });
  expect(await client.search('ada', { depth: 1 })).toMatchObject({ results: [{ title: 'Zoë' }], usage: { calls: 1 } });
});
