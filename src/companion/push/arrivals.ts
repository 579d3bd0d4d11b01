// Tells devices of payments in, and lets each turn that on and off.
import * as v from 'valibot';
import { labelPrefix } from '../../core/answer/memo.ts';
import type { ListedInvoice } from '../../core/answer/node-invoice.ts';
import { pushChoice } from '../../core/node/companion-protocol.ts';
import { sleep } from '../../core/time.ts';
import { paymentId } from '../../core/wallet/records/payment.ts';
import { checkedParams, type CompanionContext, type Device, type Feature } from '../context.ts';
import { shelf } from '../folder.ts';
import type { PushSender } from './sender.ts';

const PAGE = 100;
const RETRY_DELAY = 5000;
/** After a long stop, what is older is left for the app's history. */
const NEWS_LASTS = 24 * 3600 * 1000;

const pushParams = v.object({
  proof: v.string(),
  choice: v.optional(v.union([v.literal('off'), pushChoice])),
});

/** Another wallet's invoices, and another program's, are not this device's news. */
function concerns({ label, local_offer_id }: ListedInvoice, { tag }: Device): boolean {
  return label.startsWith(labelPrefix(tag)) || local_offer_id !== undefined || label.startsWith('keysend-');
}

export function arrivals(context: CompanionContext, sender: PushSender): Feature {
  const { rpc, folder, platform, devices, detached, log } = context;
  const cursors = shelf(folder, 'cursor', v.object({ updated: v.number() }));
  const reached = async (nextvalue: number): Promise<number> =>
    (await rpc.call('wait', { subsystem: 'invoices', indexname: 'updated', nextvalue })).updated ?? 0;

  function announce(invoice: ListedInvoice): void {
    if (invoice.status !== 'paid' || platform.clock.now() - (invoice.paid_at ?? 0) * 1000 > NEWS_LASTS)
      return;
    void sender.send((device) => concerns(invoice, device), {
      kind: 'received',
      amountMsat: invoice.amount_received_msat ?? 0n,
      // As the open app tags its own notification.
      tag: paymentId('in', invoice.payment_hash),
    });
  }

  /** The place is kept, so that what was paid while the companion was stopped is told once it is back. */
  async function follow(): Promise<void> {
    const newest = await reached(0);
    let updated = Math.min((await cursors.get('push'))?.updated ?? newest, newest);
    while (!detached.aborted) {
      await cursors.put('push', { updated });
      const latest = await reached(updated + 1);
      const { invoices } = await rpc.call('listinvoices', {
        index: 'updated',
        start: updated + 1,
        limit: PAGE,
      });
      if (detached.aborted) return;
      invoices.forEach(announce);
      updated = invoices.at(-1)?.updated_index ?? latest;
    }
  }

  async function keepFollowing(): Promise<void> {
    while (!detached.aborted) {
      await follow().catch(log);
      await sleep(platform.clock, RETRY_DELAY, detached);
    }
  }

  void keepFollowing();
  return {
    methods: {
      'tender-push': {
        usage: 'proof [choice]',
        description: "Shows or changes a paired device's Web Push subscription",
        async run(params) {
          const { proof, choice } = checkedParams(pushParams, params);
          const device = await devices.identify(proof);
          if (choice) await sender.choose(device, choice);
          const now = await sender.choiceOf(device);
          return {
            key: sender.key,
            on: now && { endpoint: now.subscription.endpoint, showAmount: now.showAmount },
          };
        },
      },
    },
    upkeep: sender.tidy,
  };
}
