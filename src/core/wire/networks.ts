import { fromHex, toHex } from './bytes.ts';

const CHAIN_HASHES = {
  mainnet: '6fe28c0ab6f1b372c1a6a246ae63f74f931e8365e15a089c68d6190000000000',
  testnet: '43497fd7f826957108f4a30fd9cec3aeba79972084e90ead01ea330900000000',
  testnet4: '43f08bdab050e35b567c864b91f47f50ae725ae2de53bcfbbaf284da00000000',
  signet: 'f61eee3b63a380a477a063af32b2bbc97c9ff9f01f2c4225e973988108000000',
  regtest: '06226e46111a0b59caaf126043eb5bbf28c34f3a5e332a1fc7b2b73cf188910f',
} as const;

export type Network = keyof typeof CHAIN_HASHES;

export const NETWORKS = Object.keys(CHAIN_HASHES) as readonly Network[];

export function chainHash(network: Network): Uint8Array {
  return fromHex(CHAIN_HASHES[network]);
}

export function networkOfChain(chain: Uint8Array): Network | undefined {
  const hex = toHex(chain);
  return NETWORKS.find((network) => CHAIN_HASHES[network] === hex);
}

/** Also takes Core Lightning's name for mainnet, `bitcoin`. */
export function networkNamed(name: string): Network | undefined {
  return name === 'bitcoin' ? 'mainnet' : NETWORKS.find((network) => network === name);
}
