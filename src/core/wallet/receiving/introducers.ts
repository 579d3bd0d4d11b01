// The second links: to public nodes at which some of the wallet's offers start.
import { openLink, type Link } from '../../peer/link.ts';
import type { Endpoint } from '../../platform.ts';
import { byLink, createCourier } from '../../reach/courier.ts';
import { openInbox } from '../../reach/inbox.ts';
import { wayFromIntroducer } from '../../reach/ways.ts';
import { fromHex } from '../../wire/bytes.ts';
import type { HomeSession } from '../home/home.ts';
import { INTRODUCERS } from '../records/offer-book.ts';
import { readSettings } from '../records/settings.ts';
import { watch } from '../storage/watch.ts';
import type { Payee } from './context.ts';
import { receiveRequest } from './on-phone.ts';

function linkTo(
  wallet: Payee,
  session: HomeSession,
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

/** Holds the links while home is online: without home, nothing could be answered. A passing command leaves them to whoever stays. */
export async function linkToIntroducers(
  wallet: Payee,
  session: HomeSession,
  signal: AbortSignal,
): Promise<void> {
  const links = new Map<string, Link>();
  const close = (nodeId: string): void => {
    const link = links.get(nodeId)!;
    link.close();
    links.delete(nodeId);
    if (session.introducers.get(nodeId) === link) session.introducers.delete(nodeId);
  };
  try {
    await watch(wallet, { topics: ['offers'], everyMs: 60_000, signal }, async () => {
      const { [session.id]: _home, ...wanted } =
        (wallet.home.presence !== 'passing' && (await wallet.db.get(INTRODUCERS))) || {};
      const { padTraffic } = await readSettings(wallet);
      for (const nodeId of links.keys()) if (!wanted[nodeId]) close(nodeId);
      for (const [nodeId, { endpoint }] of Object.entries(wanted)) {
        if (links.has(nodeId)) continue;
        links.set(nodeId, linkTo(wallet, session, nodeId, endpoint, padTraffic));
        session.introducers.set(nodeId, links.get(nodeId)!);
      }
    });
  } finally {
    for (const nodeId of links.keys()) close(nodeId);
  }
}
