import { expect, it } from 'vitest';
import { encodeCardRecord } from '../../../../src/core/scan/card.ts';
import { decode } from '../../../../src/core/scan/decode.ts';
import { offlineWallet, SOME_NODE } from '../../../support/wallets.ts';

/** A record's header and its tap characters. */
const AROUND_THE_OFFER = 3 + 48;

it.each([
  ['mainnet', 190],
  ['signet', 194],
  ['regtest', 194],
])('a new card on %s fits its chip, in the %i bytes that its record really takes', async (network, bytes) => {
  const { offers } = await offlineWallet({ network });
  const card = await offers.createCard({ via: SOME_NODE });
  expect(encodeCardRecord(decode(card.bolt12), network)).toHaveLength(bytes + AROUND_THE_OFFER);
  expect(card).toMatchObject({ cardBytes: bytes, fitsCard: true });
  expect(await offers.sizes({ via: SOME_NODE })).toMatchObject({ onCard: bytes });
});
