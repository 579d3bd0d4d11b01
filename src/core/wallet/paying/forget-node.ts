// Forgetting a node that was asked to pay. Only that node can say what became of the payment.
import { TenderError, toFailure } from '../../errors.ts';
import { WalletError } from '../../wallet-errors.ts';
import { settleFailed } from '../activity/settle.ts';
import type { AtHome } from '../home/context.ts';
import { forgetNode } from '../home/nodes.ts';
import { openIntents } from '../records/intent.ts';
import type { Payer } from './context.ts';

/** Refuses while a payment is pending on the node, unless `abandonPending` gives up on knowing its outcome. */
export function forgetPayingNode(
  wallet: Payer,
  nodeId: string,
  { abandonPending = false } = {},
): Promise<void> {
  return wallet.checkout.inTurn(async () => {
    const open = await openIntents(wallet);
    const pending = open.filter((each) => each.status === 'pending' && each.sending.nodeId === nodeId);
    if (pending.length > 0 && !abandonPending) {
      throw new WalletError(
        'InvalidInput',
        'A payment is pending on that node. Switch to it until the payment has ended, and then forget it.',
        { details: { pending: pending.map(({ id }) => id) } },
      );
    }
    await forgetNode(wallet, nodeId);
    for (const { id } of pending) await abandon(wallet, id);
  });
}

export async function abandon({ db }: Pick<AtHome, 'db'>, id: string): Promise<void> {
  const failure = new TenderError(
    'OutcomeUnknown',
    'Its node was forgotten before the payment had ended. It may have been paid: ask the payee before you pay again.',
  );
  await db.transact((tx) => settleFailed(tx, id, toFailure(failure), []));
}
