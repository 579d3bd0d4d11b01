// Strangers can have us make invoices, so their number is bounded. Only this wallet's own are deleted.
import { listFields } from '../node/list-fields.ts';
import type { NodeRpc } from '../node/rpc.ts';
import { labelPrefix, readMemo } from './memo.ts';
import { deleteUnlessChanged, type ListedInvoice } from './node-invoice.ts';

export interface JanitorOptions {
  readonly rpc: NodeRpc;
  readonly walletTag: string;
  /** The node's `created_index` below which nothing of ours is unpaid. */
  readonly start?: number;
  readonly mostUnpaid?: number;
}

/** Past this, the oldest make way. Refusing instead would let a stranger block every offer for hours. */
export const MOST_UNPAID_INVOICES = 1000;

const PAGE = 200;

export class Janitor {
  readonly #options: JanitorOptions;
  readonly #mostUnpaid: number;
  #start: number;
  #madeSinceSweep = 0;
  #leftUnpaid = true;
  #sweeping: Promise<number> | undefined;

  constructor(options: JanitorOptions) {
    this.#options = options;
    this.#mostUnpaid = options.mostUnpaid ?? MOST_UNPAID_INVOICES;
    this.#start = options.start ?? 0;
  }

  /** Whether the last sweep left nothing unpaid, and no invoice has been noted since. */
  get isIdle(): boolean {
    return !this.#leftUnpaid && this.#madeSinceSweep === 0;
  }

  /** Takes up where a stored sweep ended. */
  resumeAt(start: number): void {
    this.#start = start;
  }

  /** Sweeps early under a flood, so that the bound is passed by a tenth at most. */
  noteInvoice(): void {
    if (++this.#madeSinceSweep >= this.#mostUnpaid / 10) this.sweep().catch(() => undefined);
  }

  /** Gives the index to start from next time. */
  sweep(): Promise<number> {
    return (this.#sweeping ??= this.#sweep().finally(() => (this.#sweeping = undefined)));
  }

  /** Deletes the unpaid invoices of these offers, so that a payer who holds one cannot pay it. */
  async withdraw(offerIds: readonly string[]): Promise<void> {
    const { rpc, walletTag } = this.#options;
    for (let start = this.#start, more = offerIds.length > 0; more;) {
      const range = { index: 'created', start, limit: PAGE } as const;
      const invoices = await listFields(rpc, 'listinvoices', range, [
        'label',
        'status',
        'created_index',
        'description',
      ]);
      const unpaid = invoices.filter(
        (each) => each.status === 'unpaid' && offerIds.includes(readMemo(walletTag, each)?.offer ?? ''),
      );
      await Promise.all(unpaid.map((invoice) => deleteUnlessChanged(rpc, invoice)));
      more = invoices.length === PAGE;
      start = (invoices.at(-1)?.created_index ?? 0) + 1;
    }
  }

  async #sweep(): Promise<number> {
    const { rpc, walletTag } = this.#options;
    const answers: Pick<ListedInvoice, 'label' | 'status' | 'created_index'>[] = [];
    let oldestPlain = Infinity;
    let next = this.#start;
    this.#madeSinceSweep = 0;
    for (let more = true; more;) {
      const range = { index: 'created', start: next, limit: PAGE } as const;
      const invoices = await listFields(rpc, 'listinvoices', range, ['label', 'status', 'created_index']);
      for (const invoice of invoices) {
        next = invoice.created_index + 1;
        if (!invoice.label.startsWith(labelPrefix(walletTag)) || invoice.status === 'paid') continue;
        if (invoice.status === 'expired') await deleteUnlessChanged(rpc, invoice);
        else if (invoice.label.startsWith(labelPrefix(walletTag, 'answer'))) answers.push(invoice);
        else oldestPlain = Math.min(oldestPlain, invoice.created_index);
        if (answers.length > this.#mostUnpaid) await deleteUnlessChanged(rpc, answers.shift()!);
      }
      more = invoices.length === PAGE;
    }
    this.#leftUnpaid = answers.length > 0 || oldestPlain < Infinity;
    return (this.#start = Math.min(answers[0]?.created_index ?? next, oldestPlain));
  }
}
