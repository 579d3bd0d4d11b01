import { expect, it } from 'vitest';
import { walletLink } from '../../../src/ui/qr/wallet-link.ts';
import { bolt11Text, invoiceText, offerText, proofText, requestText } from '../../support/codes.ts';

it('links what a wallet can act on', () => {
  for (const code of [offerText(), requestText(), bolt11Text(), 'tips@example.com'])
    expect(walletLink(code)).toBe(`lightning:${code}`);
  expect(walletLink(`bitcoin:?lno=${offerText()}`)).toBe(`bitcoin:?lno=${offerText()}`);
});

it('links nothing else', () => {
  const others = [
    proofText(),
    invoiceText(),
    'javascript:alert(1)',
    'https://example.com',
    `Paid: 1 sat\n${offerText()}`,
  ];
  expect(others.filter(walletLink)).toEqual([]);
});
