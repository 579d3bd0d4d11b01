// What a session does with each message that comes to it unasked.
import { RELAYED_TYPE, STARTED_TYPE } from '../../answer/relay.ts';
import { readFrame, REPLY_FRAMES } from '../../node/commando-frames.ts';
import { ONION_MESSAGE_TYPE } from '../../onion/onion-message.ts';
import { isLinkDown } from '../../peer/errors.ts';
import type { Link } from '../../peer/link.ts';
import { isCustomType, type Message } from '../../peer/messages.ts';
import { MOST_OPEN_MESSAGES, type Delivery } from '../../reach/inbox.ts';
import type { HomeSession } from '../home/home.ts';
import { answerKnock } from '../receiving/answering-link.ts';
import { receiveRequest } from '../receiving/on-phone.ts';
import { payOutRefund } from '../refunds/publish.ts';
import type { WholeWallet } from './context.ts';

export async function deliver(wallet: WholeWallet, session: HomeSession, delivery: Delivery): Promise<void> {
  const { invoice_request, invoice } = delivery.contents;
  if (invoice) return payOutRefund(wallet, session, delivery);
  if (!invoice_request) return void (await answerKnock(wallet, session, delivery));
  const answer = (): Promise<void> =>
    receiveRequest(wallet, session, { peerId: session.id, courier: session.courier }, delivery);
  // A payer may ask only once. Answering again is safe: the same request gets the same invoice.
  await answer().catch((error: unknown) => {
    if (!isLinkDown(error)) throw error;
    return answer();
  });
}

export function offerToHooks(
  { onCustomMessage }: Pick<WholeWallet, 'onCustomMessage'>,
  peerId: string,
  link: Link,
): (message: Message) => void {
  let open = 0;
  return (message) => {
    if (message.type === RELAYED_TYPE || message.type === STARTED_TYPE) return;
    if (!isCustomType(message.type) || readFrame(REPLY_FRAMES, message) || open >= MOST_OPEN_MESSAGES) return;
    open++;
    void onCustomMessage
      .decide({ ...message, peerId })
      .then((decision) => decision?.reply && link.send(decision.reply))
      .catch(() => undefined)
      .finally(() => open--);
  };
}

/** The messages for the wallet's id that the plugin passes on, as if they had come by a link under that id. */
export function relayedOver(link: Link): Pick<Link, 'onMessage'> {
  return {
    onMessage: (listener) =>
      link.onMessage(
        ({ type, payload }) => type === RELAYED_TYPE && listener({ type: ONION_MESSAGE_TYPE, payload }),
      ),
  };
}
