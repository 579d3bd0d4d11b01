import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { toHex } from '../../../src/core/wire/bytes.ts';
import { paidByCard } from '../../support/cards.ts';
import { scratchFolder } from '../../support/cli.ts';
import { startCompanion } from '../../support/companion.ts';
import { describeOnEveryNode } from '../../support/every-node.ts';
import { Ntag424 } from '../../support/ntag424.ts';
import { readerMissing, startReader } from '../../support/pcscd.ts';
import { skipped } from '../../support/skipped.ts';
import { shellUser } from '../wallet/user.ts';

describeOnEveryNode('cards on the command line', (network) => {
  let companion;
  beforeAll(async () => void (companion = await startCompanion(network.home)));
  afterAll(() => companion.stop());
  const shopAt = (env) => shellUser(network.payer.wsPort ? network.payer : network.home, env);

  it('say what is missing where no reader can be used', async () => {
    const { status, stderr } = await shopAt({ PCSCLITE_CSOCK_NAME: `${scratchFolder()}/none` }).run([
      'charge',
      '--amount',
      '1sat',
    ]);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/apt install .*pcscd/)]);
    expect((await shellUser(network.home).run(['card', 'new'])).status).toBe(2);
  });

  describe('through pcscd', () => {
    if (readerMissing()) return skipped(readerMissing());
    let reader;
    beforeAll(async () => void (reader = await startReader()));
    afterAll(() => reader.stop());

    it('are programmed though pulled away once, charged, limited and reset', async () => {
      const [holder, shop, chip] = [shellUser(network.home, reader.env), shopAt(reader.env), new Ntag424()];
      const card = await holder.json(
        'card',
        'new',
        '--daily-limit',
        '100sat',
        '--tap-limit',
        '50sat',
        '--label',
        'Keys',
      );
      expect(card).toMatchObject({
        daily_limit_msat: 100_000,
        tap_limit_msat: 50_000,
        bolt12: expect.stringMatching(/^lno1/),
      });

      reader.present(chip, 25);
      const pulled = await holder.run(['card', 'program', card.id]);
      expect([pulled.status, pulled.stderr]).toEqual([1, expect.stringContaining('Put it back')]);
      expect(chip.keys.map(({ version }) => version)).toEqual([0, 1, 1, 0, 0]);
      reader.present(chip);
      expect(await holder.json('card', 'program', card.id)).toMatchObject({
        card_status: 'ready',
        uid: toHex(chip.uid),
      });

      expect(await shop.json('charge', '--amount', '21sat', '--description', 'Tea')).toMatchObject({
        kind: 'card',
        amount_msat: 21_000,
      });
      const tap = toHex(chip.tapRecord());
      const over = await shop.run(['charge', '-', '--amount', '46sat'], tap);
      expect([over.status, over.stdout, over.stderr]).toEqual([
        1,
        '',
        "This is over the card's limit. Nothing was paid.\n",
      ]);
      await holder.json('card', 'limits', card.id, '--tap-limit', 'none');
      await shop.json('charge', toHex(chip.tapRecord()), '--amount', '46sat');
      const spent = (await paidByCard(network.home, card)).reduce(
        (sum, part) => sum + part.amount_sent_msat,
        0,
      );
      expect((await holder.json('card', 'list')).cards).toMatchObject([{ label: 'Keys', spent_msat: spent }]);

      expect((await holder.json('card', 'reset')).revoked).toMatchObject({
        status: 'revoked',
        awaiting_node: false,
      });
      expect(chip.keys.map(({ key }) => toHex(key))).toEqual(Array(5).fill('00'.repeat(16)));
    });
  });
});
