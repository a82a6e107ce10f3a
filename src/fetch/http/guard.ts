import { lookup } from 'node:dns';
import { BlockList, isIP, type LookupFunction } from 'node:net';
import { EntrawlError } from '../../model/errors.js';

/** What IANA's special-purpose registries mark as not globally reachable, and multicast. */
const NOT_PUBLIC_V4 = [
  '0.0.0.0/8',
  '10.0.0.0/8',
  '100.64.0.0/10',
  '127.0.0.0/8',
  '169.254.0.0/16',
  '172.16.0.0/12',
  '192.0.0.0/24',
  '192.0.2.0/24',
  '192.168.0.0/16',
  '198.18.0.0/15',
  '198.51.100.0/24',
  '203.0.113.0/24',
  '224.0.0.0/3',
];
const NOT_PUBLIC_V6 = ['2001::/23', '2001:db8::/32', '3fff::/20'];
/** All other IPv6 space is loopback, link-local, unique local, multicast or unassigned. */
const PUBLIC_V6 = ['2000::/3', '::ffff:0:0/96', '64:ff9b::/96'];

/** The same range as IPv6 carries it: through NAT64 and through 6to4. `BlockList` knows the mapped form itself. */
function carriedInV6(range: string): string[] {
  const [a = 0, b = 0, c = 0, d = 0, bits = 0] = range.split(/[./]/).map(Number);
  const groups = `${(a * 256 + b).toString(16)}:${(c * 256 + d).toString(16)}`;
  return [`64:ff9b::${groups}/${96 + bits}`, `2002:${groups}::/${16 + bits}`];
}

function listOf(ranges: readonly string[]): BlockList {
  const list = new BlockList();
  for (const [address = '', bits] of ranges.map((range) => range.split('/'))) {
    list.addSubnet(address, Number(bits), isIP(address) === 4 ? 'ipv4' : 'ipv6');
  }
  return list;
}

const notPublic: BlockList = listOf([...NOT_PUBLIC_V4, ...NOT_PUBLIC_V4.flatMap(carriedInV6), ...NOT_PUBLIC_V6]);
const publicV6: BlockList = listOf(PUBLIC_V6);

/** Whether an IP address is anything but an ordinary public one. */
function isPrivateAddress(address: string): boolean {
  if (isIP(address) === 4) return notPublic.check(address, 'ipv4');
  return !publicV6.check(address, 'ipv6') || notPublic.check(address, 'ipv6');
}

/** What can be told without DNS. `URL` has already turned octal, hex and short spellings into plain addresses. */
export function isPrivateHost({ hostname }: URL): boolean {
  const host = hostname.replace(/^\[|[\].]$/g, '');
  return isIP(host) ? isPrivateAddress(host) : host === 'localhost' || host.endsWith('.localhost');
}

export function privateAddressError(): EntrawlError {
  return new EntrawlError('page_refused', 'It is on a private address. To read such pages, add --allow-private.');
}

/** Checks the very addresses that the socket will use, so that a name cannot pass and then point elsewhere. */
export const guardedLookup: LookupFunction = (hostname, options, callback) => {
  lookup(hostname, { ...options, all: true }, (error, found) => {
    if (error) callback(error, '');
    else if (found.some(({ address }) => isPrivateAddress(address))) callback(privateAddressError(), '');
    else if (options.all) callback(null, found);
    else callback(null, found[0]!.address, found[0]!.family);
  });
};

/** Behind a proxy, which does its own look-up, this check beforehand is the best there is. */
export function refusePrivateName(hostname: string): Promise<void> {
  return new Promise((resolve, reject) =>
    guardedLookup(hostname, {}, (error) => (error instanceof EntrawlError ? reject(error) : resolve())),
  );
}
