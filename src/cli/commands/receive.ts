import { toFailure } from '../../core/errors.ts';
import type { WalletEvent } from '../../core/wallet/activity/events.ts';
import type { Wallet } from '../../core/wallet/wallet.ts';
import { jsonText, printEvent, printNotice } from '../../host/output.ts';
import { defineCommand } from '../command.ts';
import { untilInterrupted } from '../interrupt.ts';
import { NETWORK_FLAG } from '../wallet/network.ts';
import { goOnline, withOwnWallet } from '../wallet/open.ts';
import { paymentReport } from '../wallet/reports.ts';

function eventReport(event: WalletEvent): object {
  const head = { event: event.type, event_id: event.id };
  if (event.type !== 'payment_failed') return { ...head, ...paymentReport(event.payment) };
  const { id, quote, failure } = event.intent;
  return {
    ...head,
    amount_msat: quote.amountMsat,
    payment_hash: quote.paymentHash,
    id,
    error: failure.message,
  };
}

async function printEvents(wallet: Wallet): Promise<never> {
  for (;;) {
    const event = await wallet.nextEvent();
    // Acknowledged only once it is written, so that one which nobody got comes again.
    await new Promise<void>((resolve) =>
      process.stdout.write(`${jsonText(eventReport(event))}\n`, (error) => error ?? resolve()),
    );
    await wallet.eventHandled(event.id);
  }
}

function reportTrouble(wallet: Wallet): void {
  let last = '';
  wallet.onChange(async ({ topic }) => {
    const status = topic === 'status' ? await wallet.status().catch(() => undefined) : undefined;
    if (status?.link?.state !== 'online' && status?.link?.state !== 'waiting') return;
    const problems = Object.entries(status.problems).map(([job, { message }]) => `${job}: ${message}`);
    const now =
      status.link.state === 'waiting' ? `Offline. ${status.link.failure.message}` : problems.join('\n');
    if (now !== last) printNotice((last = now) || 'Online.');
  });
}

export const command = defineCommand({
  usage: ['receive'],
  details:
    'Prints {"event":"ready"}, then a JSON line for each event, those that it missed first. The state of the link goes to standard error.',
  flags: { network: NETWORK_FLAG },
  operands: [0, 0],
  run: ({ flags }) =>
    withOwnWallet(flags, async (wallet) => {
      const interrupted = untilInterrupted();
      await goOnline(wallet);
      await wallet.sync({ history: false }).catch((error: unknown) => printNotice(toFailure(error).message));
      reportTrouble(wallet);
      printEvent({ event: 'ready' });
      await Promise.race([printEvents(wallet), interrupted]);
    }),
});
