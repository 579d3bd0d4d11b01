import { describe, expect, it, onTestFinished } from 'vitest';
import { startPracticeNode } from '../../../src/practice/practice-node.ts';
import { startShape } from '../../regtest/shape.ts';
import { expectShown, follow, makeCard, shownCode, walletOn } from '../../support/app-steps.ts';
import { callWorker, goTo } from '../../support/browser.ts';
import { expectAccessible, press } from '../../support/browser/screen.ts';
import { useStage } from '../../support/browser/stage.ts';
import { skipped } from '../../support/skipped.ts';

const stage = useStage();

it('"Can I be paid?" says yes on a healthy node, and no with the way to mend a paused offer', async () => {
  const network = await startPracticeNode();
  onTestFinished(() => network.stop());
  const { page } = await walletOn(stage, network.home);
  await goTo(page, '/settings');
  await follow(page, 'Can I be paid?');
  await expectShown(
    page,
    /Yes, you can be paid.*came back and was answered.*receive up to [\d,]+ sats.*up to date/,
  );
  await expectAccessible(page, 'doctor-yes');
  await callWorker(page, 'wallet.offers.pause', (await callWorker(page, 'wallet.offers.default')).id);
  await press(page, 'Check again');
  await expectShown(page, /No, not right now.*paused or revoked/);
  await follow(page, 'See my offer');
  await expectShown(page, 'Resume');
});

describe('the offer screens, on real nodes', () => {
  if (!process.env.LIGHTNINGD) return skipped('LIGHTNINGD is not set');

  it('say who cannot pay, change the default offer only when told to, and give a card its longer form', async () => {
    const shape = await startShape({
      nodes: { hub: {}, other: {}, home: { address: 'none' } },
      channels: [['hub', 'other']],
    });
    onTestFinished(() => shape.stop());
    const { page } = await walletOn(stage, shape.nodes.home);
    const first = await callWorker(page, 'wallet.offers.default');
    await goTo(page, '/doctor');
    await expectShown(page, /No, not right now.*no open channel/);
    await expectAccessible(page, 'doctor-no');

    await shape.open([['home', 'hub']]);
    await shape.announce();
    await callWorker(page, 'wallet.sync');
    await goTo(page, '/receive');
    await expectShown(page, 'Some wallets cannot pay this');
    await expectAccessible(page, 'offer-limited');
    expect((await callWorker(page, 'wallet.offers.default')).bolt12).toBe(first.bolt12);
    await press(page, 'Update my code');
    await expectAccessible(page, 'offer-update');
    await press(page, 'Use the new code');
    await expect
      .poll(async () => (await callWorker(page, 'wallet.offers.default')).starts[0])
      .toBe(shape.nodes.hub.id);
    await expect
      .poll(() => shownCode(page))
      .toContain((await callWorker(page, 'wallet.offers.default')).bolt12);
    await expectAccessible(page, 'offer-two-paths');

    const card = await makeCard(page, 'Key ring');
    await expectAccessible(page, 'card-limited');
    await press(page, 'Show the longer form');
    await expectShown(page, 'does not fit on a chip');
    await expectAccessible(page, 'card-longer');
    expect((await callWorker(page, 'wallet.offers.lookUp', card)).longerForm).toMatch(/^lno1/);
  }, 200_000);
});
