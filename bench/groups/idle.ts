// What an open wallet sends and receives while nothing happens.
import { setTimeout as sleep } from 'node:timers/promises';
import { until } from '../../tests/support/until.ts';
import { kilobytes, phoneTable, verdict } from '../report.ts';
import { type Network, onRealNodes } from '../stage.ts';
import { confirm } from '../stopwatch.ts';

const CHANNELS = 50;
const MINUTES = Number(process.env.BENCH_IDLE_MINUTES ?? 5);
const SETTLING_MS = 15_000;

async function openChannels({ home, hub, fund, mine }: Network): Promise<void> {
  for (let count = 1; count < CHANNELS; count++) {
    await fund(home, 1_000_000 + count);
    await home.rpc('fundchannel', { id: hub.id, amount: 500_000, push_msat: 250_000_000, minconf: 0 });
  }
  mine(6);
  await until('the channels to be announced', async () => {
    const { channels } = await home.rpc('listchannels', { source: home.id });
    return channels.length === CHANNELS;
  });
}

export function idling(): Promise<void> {
  return onRealNodes(async ({ network, newPhone, startCompanion }) => {
    await openChannels(network);
    const direct = await newPhone();
    await startCompanion();
    const phones = Object.entries({
      "on the node's own port": direct,
      'through the companion': await newPhone(),
    });
    for (const [, { wallet }] of phones) await wallet.offers.default().then(() => wallet.sync());
    await sleep(SETTLING_MS);
    for (const [, { line }] of phones) line.bytes = 0;
    await sleep(MINUTES * 60_000);
    const row = phoneTable();
    for (const [way, { wallet, line }] of phones) {
      const { link, problems } = await wallet.status();
      confirm(link?.state === 'online' && Object.keys(problems).length === 0, 'the idle wallet is not well');
      const each = line.bytes / MINUTES;
      row([
        `Idle traffic with 50 channels to one peer, ${way}`,
        `${kilobytes(each)} a minute, over ${MINUTES} minutes`,
        verdict(each / 1000, 5, ' KB'),
      ]);
    }
  });
}
