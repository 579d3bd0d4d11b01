import { expect, it } from 'vitest';
import { encodeOffer } from '../../../src/core/bolt12/offer.ts';
import { fileSettings } from '../../../src/core/cards/chip/program.ts';
import * as messages from '../../../src/core/cards/messages.ts';
import { cardFile } from '../../../src/core/cards/ndef.ts';
import { checkTap, tapToQuery } from '../../../src/core/cards/tap.ts';
import { readTapped } from '../../../src/core/cards/tapped.ts';
import { seedSigner } from '../../../src/core/keys/signer.ts';
import { encodeCardRecord } from '../../../src/core/scan/card.ts';
import { decode } from '../../../src/core/scan/decode.ts';
import { fromHex, toHex } from '../../../src/core/wire/bytes.ts';
import { thrownBy } from '../../support/failures.ts';
import { describeVectors } from '../../support/vectors.ts';

describeVectors(
  'paying cards',
  'card-vectors.json',
  ({ dnaCommunicator: dna, programmerApp, derivation, messages: sent }) => {
    it.each([
      ['an offer', dna.offer, dna.offerCard],
      ['a name', dna.name, dna.nameCard],
    ])('lays out a card that holds %s as DnaCommunicator does', (_, text, expected) => {
      const file = cardFile(encodeCardRecord(decode(text)).fill(0, -48));
      const { bytes, ...offsets } = file;
      expect({ file: toHex(bytes), ...offsets, fileSettings: toHex(fileSettings(file)) }).toEqual(expected);
      expect(thrownBy(() => readTapped(expected.file)).code).toBe('MissingTap');
    });

    it.each(['file', 'text'])('reads the %s of a card from the programmer app', (form) => {
      const { k1, k2, uid, counter } = programmerApp;
      const { version, host, tap } = readTapped(programmerApp[form]);
      expect([version, host.text]).toEqual([2, 'alice@example.com']);
      expect(checkTap({ k1: fromHex(k1), k2: fromHex(k2) }, tap)).toEqual({ uid, counter });
    });

    it.each(derivation.cards)('derives card $index on $network, and fits it on a chip', async (card) => {
      const signer = seedSigner({ mnemonic: derivation.mnemonic }, card.network);
      const tapSigner = await signer.tapSigner();
      const { offer } = await tapSigner.deriveOffer({
        kind: 'compact',
        index: card.index,
        route: { nodes: [fromHex(card.home)] },
      });
      expect([toHex(tapSigner.nodeId), encodeOffer(offer)]).toEqual([card.tapId, card.offer]);
      expect((await signer.chipKeys(card.index)).map(toHex)).toEqual(card.chipKeys);
      expect(decode(encodeCardRecord(decode(card.offer), card.network)).text).toBe(card.offer);
    });

    it.each(['likeLightningKmp', 'fromTender'])('reads and writes the request %s', (name) => {
      const { value, invoice, cardParams } = sent[name];
      const request = messages.readCardRequest(fromHex(value));
      const [, k1, k2] = derivation.cards[2].chipKeys.map((key) => fromHex(key));
      expect([toHex(request.invoice), tapToQuery(request.tap)]).toEqual([invoice, cardParams]);
      expect(checkTap({ k1, k2 }, request.tap)).toEqual({ uid: '04996c6a926980', counter: 1 });
      expect(messages.readCardInvoice(request.invoice).invoice_amount).toBe(
        name === 'fromTender' ? 30_000n : 21_000n,
      );
      expect(messages.refusalPaths(request.invoice)).toHaveLength(1);
      expect(toHex(messages.writeCardRequest(request))).toBe(value);
    });

    it('refuses an invoice whose amount was changed after signing', () => {
      const altered = fromHex(sent.fromTender.invoice.replace('aa027530', 'aa027531'));
      expect(thrownBy(() => messages.readCardInvoice(altered)).code).toBe('InvalidSignature');
    });

    it('reads and writes a refusal', () => {
      expect(toHex(messages.writeRefusal('replay'))).toBe(sent.response.value);
      expect(messages.readRefusal(fromHex(sent.response.value))).toBe('replay');
    });
  },
);
