import type { Failure } from '../../../core/errors.ts';
import { findPracticeNode, practicePairingCode } from '../../state/practice.ts';
import { wallet } from '../../state/wallet.ts';
import { deviceName } from '../connect/device-name.ts';

export async function connectPracticeNode(): Promise<void> {
  const node = await findPracticeNode();
  if (!node) throw { code: 'NoPracticeNode', message: '', details: {} } satisfies Failure;
  const [connection, { home }] = [await wallet.nodes.read(node.connection), await wallet.status()];
  const isKnown =
    home?.nodeId === node.id &&
    home.endpoint.kind === 'websocket' &&
    new URL(home.endpoint.url).host === location.host;
  if (node.companion) {
    if (!isKnown || !(await wallet.companion.isPaired()))
      await wallet.nodes.pair(await practicePairingCode(), { name: deviceName() });
  } else if (!isKnown) await wallet.nodes.connect(connection);
}

/** `npm start` can come back on another port, or as a new node. */
export async function followPracticeNode(): Promise<void> {
  if ((await wallet.status()).home) await connectPracticeNode();
}
