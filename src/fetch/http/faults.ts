import { EntrawlError } from '../../model/errors.js';

const CUT_OFF = 'The connection was dropped before the whole reply came. Try again later.';
const REASONS: Readonly<Record<string, string>> = {
  ENOTFOUND: 'The host name was not found. Check the address and your network.',
  EAI_AGAIN: 'The host name could not be looked up. Check your network.',
  ECONNREFUSED: 'The connection was refused. Check the address, and that the server is running.',
  UND_ERR_CONNECT_TIMEOUT: 'No connection was made within 10 s. Check the address and your network.',
  ECONNRESET: CUT_OFF,
  UND_ERR_SOCKET: CUT_OFF,
  UND_ERR_RES_CONTENT_LENGTH_MISMATCH: CUT_OFF,
  ERR_SSL_WRONG_VERSION_NUMBER: 'The server does not speak https on this port. Check whether its address is http://.',
};

/** undici tells a proxy's status only in words: one wording for https, and one for http. */
const PROXY_STATUS = /^Proxy (?:response|Authentication Required) \((\d{3})\)/;

function proxyRefusal(status: string): EntrawlError {
  if (status === '407') {
    const fix = 'Put the right user name and password in its URL, in HTTP_PROXY and HTTPS_PROXY.';
    return new EntrawlError('provider_setup', `The proxy asks for a login (HTTP 407). ${fix}`);
  }
  const fix = 'Check it, or list this host in NO_PROXY.';
  return new EntrawlError('network_failed', `The proxy did not connect to the host (HTTP ${status}). ${fix}`);
}

/** Never repeats the error's message, which can quote a URL with a key in it. */
export function networkError(error: NodeJS.ErrnoException, proxied: boolean): EntrawlError {
  if (error instanceof EntrawlError) return error;
  const proxyStatus = PROXY_STATUS.exec(error.message)?.[1];
  if (proxyStatus) return proxyRefusal(proxyStatus);
  const code = error.code ?? error.name;
  if (code === 'UND_ERR_INVALID_ARG') {
    return new EntrawlError('provider_setup', 'The request is not valid HTTP. Check its headers and the key.');
  }
  const fix = /CERT|SIGNATURE/.test(code)
    ? 'To trust your own certificate authority, set NODE_EXTRA_CA_CERTS.'
    : 'Check your network.';
  const doubt = proxied
    ? ' The fault may lie with the proxy that is set: check it, or list this host in NO_PROXY.'
    : '';
  return new EntrawlError('network_failed', (REASONS[code] ?? `The request failed (${code}). ${fix}`) + doubt);
}
