import type { CompanionContext, Feature } from '../context.ts';
import { cardDesk } from '../plugin/card-desk.ts';

/** The plugin's desk for cards, which here also tells the holder's devices of each payment. */
export function cardPayments({ push }: CompanionContext): Feature {
  return cardDesk(
    ({ walletTag, amountMsat, paymentHash }) =>
      void push(walletTag, { kind: 'card', amountMsat, tag: paymentHash }),
  );
}
