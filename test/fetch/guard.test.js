import { describe, expect, it } from 'vitest';
import { isPrivateHost } from '../../src/fetch/http/guard.ts';
import { Transport } from '../../src/fetch/http/transport.ts';
import { newFolder } from '../support/files.js';
import { serve } from '../support/server.js';
import { codesOf, listing, newFetcher, visit } from './support.js';

// Nothing is sent to these: they only pass through a pure function.
const PRIVATE = `0.0.0.0 10.1.2.3 100.64.0.1 127.0.0.1 127.9.9.9 169.254.1.1 172.16.0.1 172.31.255.255 192.168.0.1
  198.18.0.1 224.0.0.1 255.255.255.255 2130706433 0x7f.1 0177.0.0.1 127.1 localhost LOCALHOST. a.localhost
  [::] [::1] [::ffff:127.0.0.1] [::ffff:a00:1] [::10.0.0.1] [64:ff9b::10.0.0.1] [64:ff9b:1::1] [2002:c0a8:1::]
  [2001::1] [2001:db8::1] [fc00::1] [fd12::1] [fe80::1] [ff02::1]`;
const PUBLIC = `1.2.3.4 9.255.255.255 11.0.0.0 100.128.0.0 172.15.255.255 172.32.0.0 192.169.0.0 223.255.255.255
  [2a00::1] [::ffff:1.2.3.4] [64:ff9b::1.2.3.4] [2002:102:304::] example.org localhost.example.org`;

it('tells private hosts from public ones, however they are spelled', () => {
  const privateAmong = (hosts) => hosts.split(/\s+/).filter((host) => isPrivateHost(new URL(`http://${host}/`)));
  expect(privateAmong(PRIVATE)).toEqual(PRIVATE.split(/\s+/));
  expect(privateAmong(PUBLIC)).toEqual([]);
});

describe('a page on loopback', () => {
  const serveSite = () => serve((_, response) => response.end('inside'));

  it.each(['127.0.0.1', 'localhost', '2130706433'])('is refused unsent at %s', async (host) => {
    const site = await serveSite();
    const { warnings } = await visit(await newFetcher({ providers: [listing([site.url.replace('127.0.0.1', host)])] }));
    expect(warnings).toEqual([{ code: 'page_refused', message: expect.stringContaining('--allow-private') }]);
    expect(site.requests).toEqual([]);
  });

  it('is refused when its name resolves, before any connection', async () => {
    const [site, transport] = [await serveSite(), new Transport()];
    const url = new URL(site.url.replace('127.0.0.1', 'localhost'));
    const bounds = { signal: new AbortController().signal, timeoutMs: 60_000, maxBytes: 99, onSent: () => {} };
    expect((await transport.send({}, url, bounds)).status).toBe(200);
    await expect(transport.send({}, url, bounds, true)).rejects.toMatchObject({ code: 'page_refused' });
    await transport.close();
    expect(site.requests).toHaveLength(1);
  });

  it('is refused after a redirect from an origin that the user named', async () => {
    const inside = await serveSite();
    const named = await serve((_, response) => response.writeHead(302, { location: inside.url }).end());
    const { web } = await newFetcher();
    await expect(web.get({ url: named.url }, { trustedOrigin: named.url, robots: false })).rejects.toMatchObject({
      code: 'page_refused',
    });
    expect([named.requests.length, inside.requests.length]).toEqual([1, 0]);
  });

  it('does not come out of a cache that allowPrivate filled', async () => {
    const options = { providers: [listing([(await serveSite()).url])], cache: newFolder() };
    expect((await visit(await newFetcher({ ...options, allowPrivate: true }))).texts).toEqual(['inside']);
    expect(codesOf(await visit(await newFetcher(options)))).toEqual(['page_refused']);
  });
});
