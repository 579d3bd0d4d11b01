// Which addresses belong to the public internet. The companion stands inside its owner's network, and must
// not be a way into it.
import { BlockList, isIP } from 'node:net';

/** IANA's special-purpose registries. 100.64/10 holds every Tailscale address. */
const NOT_PUBLIC =
  '0.0.0.0/8 10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 169.254.0.0/16 172.16.0.0/12 192.0.0.0/24 192.0.2.0/24 ' +
  '192.88.99.0/24 192.168.0.0/16 198.18.0.0/15 198.51.100.0/24 203.0.113.0/24 224.0.0.0/3 ' +
  '2001::/23 2001:db8::/32 2002::/16 3fff::/20';

const familyOf = (address: string): 'ipv4' | 'ipv6' => (isIP(address) === 4 ? 'ipv4' : 'ipv6');

function listOf(ranges: string): BlockList {
  const list = new BlockList();
  for (const [address = '', bits] of ranges.split(' ').map((range) => range.split('/')))
    list.addSubnet(address, Number(bits), familyOf(address));
  return list;
}

const special = listOf(NOT_PUBLIC);
/** Outside it lie loopback, link-local and unique-local addresses, and IPv4 in disguise. */
const globalUnicast = listOf('2000::/3');

export function isPublicAddress(address: string): boolean {
  if (!isIP(address) || special.check(address, familyOf(address))) return false;
  return familyOf(address) === 'ipv4' || globalUnicast.check(address, 'ipv6');
}
