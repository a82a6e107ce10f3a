import type { LookupFunction, Socket } from 'node:net';
import { Agent, buildConnector, type Dispatcher, EnvHttpProxyAgent } from 'undici';
import { abortedError, EntrawlError } from '../../model/errors.js';
import { packageVersion } from '../../model/package.js';
import type { HttpRequest } from '../../model/provider.js';
import { withDeadline } from '../waiting.js';
import { ACCEPTED_ENCODINGS, decompress } from './body.js';
import { type Bounds, exchange, type RawReply } from './exchange.js';
import { networkError } from './faults.js';
import { guardedLookup, refusePrivateName } from './guard.js';
import { mendLineEnds } from './line-ends.js';

function proxyFor(scheme: 'http' | 'https' | 'all'): string | undefined {
  const name = `${scheme}_proxy`;
  const proxy = process.env[name] || process.env[name.toUpperCase()];
  if (!proxy) return scheme === 'all' ? undefined : proxyFor('all');
  // undici's `socks5` leaves names to the proxy, which curl calls `socks5h`.
  return proxy.includes('://') ? proxy.replace(/^socks5h:/i, 'socks5:') : `http://${proxy}`;
}

/** Sends single requests over kept-alive connections, through a proxy if the environment names one. */
export class Transport {
  private readonly proxies = { httpProxy: proxyFor('http'), httpsProxy: proxyFor('https') };
  private readonly proxied = Boolean(this.proxies.httpProxy ?? this.proxies.httpsProxy);
  /** Apart, so that a guarded request never reuses a connection that was opened without the guard. */
  private readonly agents: { open: Dispatcher; guarded: Dispatcher };
  private readonly headers: Record<string, string>;
  /** undici lets these run on to its own timeout, which would keep a finished process alive. */
  private readonly connecting = new Set<Socket>();

  constructor(contact?: string) {
    const about = `entity search bot${contact ? `; ${contact}` : ''}`;
    this.headers = { 'user-agent': `entrawl/${packageVersion()} (${about})`, 'accept-encoding': ACCEPTED_ENCODINGS };
    this.agents = { open: this.newAgent(), guarded: this.newAgent(guardedLookup) };
  }

  /** Follows no redirect. When `guarded`, refuses a name that resolves to a private address. */
  async send(request: Omit<HttpRequest, 'url'>, url: URL, bounds: Bounds, guarded = false): Promise<RawReply> {
    if (guarded && this.proxied) {
      await withDeadline(bounds.timeoutMs, bounds.signal, () => refusePrivateName(url.hostname));
    }
    const headers = { ...this.headers };
    for (const [name, value] of Object.entries(request.headers ?? {})) headers[name.toLowerCase()] = value;
    const { method = 'GET', body } = request;
    const options = { origin: url.origin, path: url.pathname + url.search, method, headers, body };
    const reply = await exchange(guarded ? this.agents.guarded : this.agents.open, options, bounds).catch((error) => {
      throw networkError(error, this.proxied);
    });
    const encoding = reply.headers['content-encoding'];
    if (encoding && reply.bytes.length > 0) reply.bytes = await decompress(reply.bytes, encoding, bounds.maxBytes);
    return reply;
  }

  async close(): Promise<void> {
    for (const socket of this.connecting) socket.destroy(abortedError());
    await Promise.all([this.agents.open.destroy(), this.agents.guarded.destroy()]);
  }

  private newConnector(lookup?: LookupFunction): buildConnector.connector {
    const connect = buildConnector({ lookup });
    return (options, callback) => {
      // Its declarations leave out that it returns the socket.
      const socket = connect(options, (...outcome) => {
        this.connecting.delete(socket);
        if (outcome[1]) mendLineEnds(outcome[1]);
        callback(...outcome);
      }) as unknown as Socket;
      this.connecting.add(socket);
    };
  }

  private newAgent(lookup?: LookupFunction): Dispatcher {
    // Each request has one deadline of its own, in place of undici's two.
    const options = { connect: this.newConnector(lookup), headersTimeout: 0, bodyTimeout: 0 };
    if (!this.proxied) return new Agent(options);
    try {
      return new EnvHttpProxyAgent({ ...options, ...this.proxies, proxyTunnel: false });
    } catch {
      const message = 'The proxy is not a usable URL. Check HTTP_PROXY, HTTPS_PROXY and ALL_PROXY.';
      throw new EntrawlError('invalid_config', message);
    }
  }
}
