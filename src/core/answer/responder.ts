import type { NodeRpc } from '../node/rpc.ts';
import type { Survey } from '../reach/survey.ts';
import type { Clock } from '../time.ts';

/** What answering a request needs. The phone and the node's plugin each make one. */
export interface Responder {
  readonly rpc: NodeRpc;
  readonly homeId: string;
  readonly walletTag: string;
  readonly clock: Clock;
  readonly standing: (options?: { fresh: boolean }) => Promise<Survey>;
  /** Told of each invoice that is made on the node. */
  readonly onInvoice: () => void;
}
