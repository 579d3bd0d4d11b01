// The second links: to public nodes at which some of the wallet's offers start.
import { openLink, type Link, type LinkStatus } from '../../peer/link.ts';
import type { Endpoint } from '../../platform.ts';
import { fromHex } from '../../wire/bytes.ts';
import { keptFor, type WalletContext } from '../context.ts';
import { byLink, createCourier } from '../messaging/courier.ts';
import { openInbox } from '../messaging/inbox.ts';
import { wayFromIntroducer } from '../messaging/reach.ts';
import { INTRODUCERS } from '../offers/book.ts';
import { receiveRequest } from '../receiving/on-phone.ts';
import { readSettings } from '../settings.ts';
import { watch } from '../watch.ts';
import type { Session } from './session.ts';

const linksOf = keptFor<Session, Map<string, Link>>(() => new Map());

export function introducerLinks({ home }: WalletContext): { readonly nodeId: string; readonly link: Link }[] {
  return home.current ? Array.from(linksOf(home.current), ([nodeId, link]) => ({ nodeId, link })) : [];
}

export function introducerStatus(
  wallet: WalletContext,
): { readonly nodeId: string; readonly link: LinkStatus }[] {
  return introducerLinks(wallet).map(({ nodeId, link }) => ({ nodeId, link: link.status() }));
}

function linkTo(
  wallet: WalletContext,
  session: Session,
  peerId: string,
  endpoint: Endpoint,
  padWithPings?: boolean,
): Link {
  const { signer } = wallet;
  const link = openLink({
    identity: signer,
    network: signer.network,
    remoteId: fromHex(peerId),
    endpoint,
    platform: wallet,
    padWithPings,
  });
  const courier = createCourier(
    wallet,
    (first) => wayFromIntroducer(session.rpc, session.id, peerId, first),
    byLink(link, wallet.clock),
  );
  openInbox(link, signer, async (delivery) => {
    if (delivery.contents.invoice_request)
      await receiveRequest(wallet, session, { peerId, courier }, delivery);
  });
  link.onStatus(() => wallet.changes.emit({ topic: 'status' }));
  return link;
}

/** Holds the links while home is online: without home, nothing could be answered. */
export async function linkToIntroducers(
  wallet: WalletContext,
  session: Session,
  signal: AbortSignal,
): Promise<void> {
  const links = new Map<string, Link>();
  const close = (nodeId: string): void => {
    const link = links.get(nodeId)!;
    link.close();
    links.delete(nodeId);
    if (linksOf(session).get(nodeId) === link) linksOf(session).delete(nodeId);
  };
  try {
    await watch(wallet, { topics: ['offers'], everyMs: 60_000, signal }, async () => {
      const { [session.id]: _home, ...wanted } = (await wallet.db.get(INTRODUCERS)) ?? {};
      const { padTraffic } = await readSettings(wallet);
      for (const nodeId of links.keys()) if (!wanted[nodeId]) close(nodeId);
      for (const [nodeId, { endpoint }] of Object.entries(wanted)) {
        if (links.has(nodeId)) continue;
        links.set(nodeId, linkTo(wallet, session, nodeId, endpoint, padTraffic));
        linksOf(session).set(nodeId, links.get(nodeId)!);
      }
    });
  } finally {
    for (const nodeId of links.keys()) close(nodeId);
  }
}
