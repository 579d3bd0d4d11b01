import type { NodeAccess } from '../../reach/session.ts';
import { standingOf, type Standing } from '../../reach/standing.ts';
import { WalletError } from '../../wallet-errors.ts';
import { ONLY, type Database, type Reading, type Table } from '../storage/database.ts';

export interface SavedNode extends NodeAccess {
  readonly alias: string;
  readonly standing?: Standing;
}

export interface SavedNodes {
  readonly nodes: readonly SavedNode[];
  readonly homeId?: string;
}

const SAVED_NODES: Table<SavedNodes> = { name: 'meta', prefix: 'nodes', topic: 'status' };

export async function savedNodes(db: Reading): Promise<SavedNodes> {
  return (await db.get(SAVED_NODES)) ?? { nodes: [] };
}

export async function savedHome(db: Reading): Promise<SavedNode | undefined> {
  const { nodes, homeId } = await savedNodes(db);
  return nodes.find(({ nodeId }) => nodeId === homeId);
}

export async function requireSavedHome(db: Reading): Promise<SavedNode> {
  const home = await savedHome(db);
  if (!home) throw new WalletError('NoNode', 'This needs your node. Connect one first.');
  return home;
}

export function changeSavedNodes(db: Database, change: (saved: SavedNodes) => SavedNodes): Promise<void> {
  return db.transact(async (tx) => {
    const before = await savedNodes(tx);
    const after = change(before);
    if (JSON.stringify(after) !== JSON.stringify(before)) tx.put(SAVED_NODES, ONLY, after);
  });
}

export function saveStanding(db: Database, nodeId: string, standing: Standing): Promise<void> {
  return changeSavedNodes(db, (saved) => ({
    ...saved,
    nodes: saved.nodes.map((node) =>
      node.nodeId === nodeId ? { ...node, standing: standingOf(standing) } : node,
    ),
  }));
}
