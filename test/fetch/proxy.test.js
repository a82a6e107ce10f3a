import { once } from 'node:events';
import { createServer } from 'node:net';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { newClient } from '../support/client.js';
import { listen } from '../support/server.js';

afterEach(() => vi.unstubAllEnvs());

async function closedAddress() {
  const { url, close } = await listen(() => {});
  await close();
  return new URL(url).host;
}

/** A proxy that answers everything with one status. */
async function proxyAnswering(status) {
  const proxy = createServer((socket) => {
    socket.on('error', () => {}).once('data', () => socket.end(`HTTP/1.1 ${status} No\r\ncontent-length: 0\r\n\r\n`));
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void proxy.close());
  return `127.0.0.1:${proxy.address().port}`;
}

async function failureThrough(proxy, scheme) {
  for (const name of ['http_proxy', 'https_proxy']) vi.stubEnv(name, proxy);
  vi.stubEnv('no_proxy', '');
  const client = await newClient({ providers: [`searxng:${scheme}://${await closedAddress()}`], rate: 0 });
  return client.search('a', { maxCalls: 1 }).catch((error) => error);
}

test.each([
  [407, 'http', 'provider_setup', 'The proxy asks for a login'],
  [407, 'https', 'provider_setup', 'The proxy asks for a login'],
  [403, 'https', 'network_failed', 'The proxy did not connect to the host (HTTP 403)'],
])("a proxy's %i to an %s request is laid to the proxy", async (status, scheme, code, words) => {
  const error = await failureThrough(`http://ada:hunter22@${await proxyAnswering(status)}`, scheme);
  expect(error).toMatchObject({ code, message: expect.stringContaining(words) });
  expect(error.message).not.toContain('hunter22');
});

test.each(['http', 'socks5h'])('an unreachable %s proxy is named as a likely cause', async (kind) => {
  const error = await failureThrough(`${kind}://${await closedAddress()}`, 'http');
  expect(error).toMatchObject({ code: 'network_failed', message: expect.stringContaining('NO_PROXY') });
});
