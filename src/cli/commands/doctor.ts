import { printResult } from '../../host/output.ts';
import { defineCommand } from '../command.ts';
import { wordsFor } from '../wallet/advice.ts';
import { NETWORK_FLAG } from '../wallet/network.ts';
import { goOnline, withWallet } from '../wallet/open.ts';

export const command = defineCommand({
  usage: ['doctor'],
  details:
    'Sends a request for the default offer out through a peer and back, and checks inbound room, the companion, rates and the backup. It moves no money, and exits 1 if the offer cannot be paid.',
  flags: { network: NETWORK_FLAG },
  operands: [0, 0],
  run: ({ flags }) =>
    withWallet(flags, async (wallet) => {
      await goOnline(wallet);
      const { canBePaid, offerId, betterWayIn, trips, findings } = await wallet.doctor();
      printResult({
        can_be_paid: canBePaid,
        offer: offerId,
        checks: findings.map(({ topic, verdict, code, amountMsat, failure }) => ({
          ...{ topic, verdict, code, ...wordsFor(code, betterWayIn) },
          receivable_msat: amountMsat,
          cause: failure?.message,
        })),
        round_trips: trips,
      });
      if (!canBePaid) process.exitCode = 1;
    }),
});
