// The practice node: a stand-in for Core Lightning on regtest, with a shop and a customer behind a hub.
import { setMaxListeners } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseExact, stringifyExact } from '../core/node/exact-json.ts';
import { standardPlatform } from '../core/standard-platform.ts';
import type { Clock } from '../core/time.ts';
import { runeOf } from './commando-server.ts';
import { practiceCompanion, type PracticeCompanion } from './companion.ts';
import { PracticeError, toJsonRpcError } from './errors.ts';
import { answerRequests } from './issuer.ts';
import { loadLedgers, saveLedgers } from './ledger-file.ts';
import { newLedgers } from './ledger.ts';
import { callMethod } from './methods/index.ts';
import { createNetwork, type LedgerNode } from './network.ts';
import { practiceRoutes } from './routes.ts';
import { serveWallet } from './wallet-peer.ts';
import { startWebServer, type WebServer } from './web-server.ts';

export interface PracticeOptions {
  /** Any free one, unless given. */
  readonly port?: number;
  /** A build of the app, to serve beside the node. */
  readonly appDirectory?: string;
  /** Where the nodes' keys and ledgers outlast the process. */
  readonly ledgerFile?: string;
  /** Where the companion's files outlast the process. */
  readonly directory?: string;
  readonly clock?: Clock;
}

export interface NodeHandle {
  readonly id: string;
  /** A call as on the node's own socket. A failure is an `Error` with the node's `code` and `data`. */
  readonly rpc: (method: string, params?: object) => Promise<unknown>;
}

export interface PracticeNode {
  readonly url: string;
  readonly home: NodeHandle & {
    readonly wsPort: number;
    readonly rune: string;
    readonly companion: PracticeCompanion;
  };
  /** It is attached once it is started. */
  readonly companion: PracticeCompanion;
  readonly hub: NodeHandle;
  /** The shop and the customer. */
  readonly payer: NodeHandle;
  readonly stop: () => Promise<void>;
}

function handleOf(node: LedgerNode, signal: AbortSignal): NodeHandle {
  const overJson = (value: unknown): unknown => parseExact(stringifyExact(value));
  const rpc = (method: string, params: object = {}): Promise<unknown> =>
    callMethod(node, method, overJson(params), signal).then(overJson, (error: unknown) => {
      const failure = toJsonRpcError(error);
      throw Object.assign(new Error(), overJson(failure), { message: `${method}: ${failure.message}` });
    });
  return { id: node.id, rpc };
}

export async function startPracticeNode(options: PracticeOptions = {}): Promise<PracticeNode> {
  const { port = 0, appDirectory, ledgerFile } = options;
  const platform = standardPlatform(() =>
    Promise.reject(new PracticeError('Failed', 'The practice node dials nobody.')),
  );
  const ledgers = ledgerFile ? loadLedgers(ledgerFile) : newLedgers();
  const network = createNetwork(ledgers, { ...platform, clock: options.clock ?? platform.clock });
  const { home, hub, payer } = network;
  home.nodes.forEach(answerRequests);
  let scratch: string | undefined;
  const url = (): string => `http://localhost:${server.port}/`;
  const companion = practiceCompanion(home, {
    url,
    platform: { ...platform, clock: home.clock },
    directory: () => options.directory ?? (scratch ??= mkdtempSync(join(tmpdir(), 'tender-practice-'))),
  });
  const server: WebServer = await startWebServer({
    port,
    appDirectory,
    routes: practiceRoutes(network, companion),
    companionRoutes: companion.routes,
    clock: platform.clock,
    // A caller that fails the handshake has been hung up on, and is owed nothing more.
    onStream: (stream) => void serveWallet(home, stream).catch(() => {}),
  });
  if (ledgerFile) home.changes.subscribe(() => saveLedgers(ledgerFile, ledgers));
  home.changes.emit();
  const stopping = new AbortController();
  setMaxListeners(0, stopping.signal);
  return {
    url: url(),
    companion,
    home: { ...handleOf(home, stopping.signal), wsPort: server.port, rune: runeOf(home), companion },
    hub: handleOf(hub, stopping.signal),
    payer: handleOf(payer, stopping.signal),
    async stop() {
      stopping.abort();
      await Promise.all([companion.stop(), server.stop()]);
      if (scratch) rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
    },
  };
}
