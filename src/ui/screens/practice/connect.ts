import type { Failure } from '../../../core/errors.ts';
import { findPracticeNode } from '../../state/practice.ts';
import { wallet } from '../../state/wallet.ts';

export async function connectPracticeNode(): Promise<void> {
  const node = await findPracticeNode();
  if (!node) throw { code: 'NoPracticeNode', message: '', details: {} } satisfies Failure;
  const connection = await wallet.nodes.read(node.connection);
  const { home } = await wallet.status();
  const known =
    home?.nodeId === connection.nodeId &&
    JSON.stringify(home.endpoint) === JSON.stringify(connection.endpoint);
  if (!known) await wallet.nodes.connect(connection);
}

/** `npm start` can come back on another port, or as a new node. */
export async function followPracticeNode(): Promise<void> {
  if ((await wallet.status()).home) await connectPracticeNode();
}
