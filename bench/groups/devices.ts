// What a device must read from its node before it can be used.
import { until } from '../../tests/support/until.ts';
import { openNodeSocket } from '../node-socket.ts';
import { spreadOf } from '../race.ts';
import { type AddRow, duration, kilobytes, phoneTable, verdict } from '../report.ts';
import { fetchInvoice, onRealNodes, type Phone, type Stage, stockOffers } from '../stage.ts';
import { timed } from '../stopwatch.ts';

const BOOKS = [150, Number(process.env.BENCH_OFFERS ?? 10_000)];
const FOREIGN_INVOICES = 1000;
const ROUNDS = 3;

/** With no companion, so that the phone itself must take in the other device's change and then answer. */
async function firstInvoice(
  { network }: Stage,
  phone: Phone,
  other: Phone,
  offer: string,
  round: number,
): Promise<number> {
  const wallet = await phone.reopen();
  await other.wallet.nodes.goOnline();
  await other.wallet.offers.create({ description: `Made elsewhere at ${Date.now()}` });
  await other.wallet.sync();
  await other.reopen();
  phone.line.roundTripMs = 100;
  await wallet.nodes.goOnline();
  await until('the link', async () => (await wallet.status()).link?.state === 'online');
  return timed(() => fetchInvoice(network.payer, offer, round)).finally(() => (phone.line.roundTripMs = 0));
}

async function afterAnotherDevice(row: AddRow, stage: Stage): Promise<void> {
  const phone = await stage.newPhone();
  await phone.reopen();
  const [other, offers] = [await stage.newPhone(phone.key), [] as string[]];
  await other.reopen();
  for (const count of BOOKS) {
    await phone.wallet.nodes.goOnline();
    await stockOffers(phone.wallet, offers, count);
    const times: number[] = [];
    while (times.length < ROUNDS)
      times.push(await firstInvoice(stage, phone, other, offers[times.length]!, count));
    const { median } = spreadOf(times);
    const work = `The first invoice after another device has connected, 100 ms away, with ${count.toLocaleString('en')} offers`;
    row([work, duration(median), verdict(median, 1000, ' ms')]);
  }
  await phone.wallet.close();
}

async function firstConnection(row: AddRow, { network, newPhone }: Stage): Promise<void> {
  const bytesToSync = async (): Promise<number> => {
    const { wallet, line } = await newPhone();
    await wallet.sync().finally(wallet.close);
    return line.bytes;
  };
  const [without, home] = [await bytesToSync(), openNodeSocket(network.home)];
  for (let i = 0; i < FOREIGN_INVOICES; i++) {
    await home.call('invoice', { amount_msat: 1000 + i, label: `shop ${i}`, description: `Order ${i}` });
  }
  await home.call('listinvoices').finally(home.close);
  const bytes = await bytesToSync();
  const measured = `${kilobytes(bytes)}, and ${kilobytes(without)} with none. Their list is ${kilobytes(home.bytes())}`;
  row(['The first connection to a node with 1,000 unpaid invoices of other programs', measured, '']);
}

export async function amongDevices(): Promise<void> {
  await onRealNodes(async (stage) => {
    const row = phoneTable();
    await firstConnection(row, stage);
    await afterAnotherDevice(row, stage);
  });
}
