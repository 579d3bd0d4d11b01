// Asking over onion messages, which can be lost without a word: each path in turn, again and again.
import { invoiceErrorTlv } from '../bolt12/fields.ts';
import { hasCode } from '../errors.ts';
import type { OnionContents } from '../onion/onion-message.ts';
import { blindPath, hopsAlong } from '../onion/route-blinding.ts';
import { isLinkDown } from '../peer/errors.ts';
import type { Random } from '../platform.ts';
import { sleep } from '../time.ts';
import { PayError } from '../wallet-errors.ts';
import type { BlindedPath } from '../wire/blinded-path.ts';
import { fromHex } from '../wire/bytes.ts';
import { readAll } from '../wire/codec.ts';
import type { Session } from './session.ts';
import { routeToHome } from './standing.ts';

export interface Question<Answer> {
  readonly paths: readonly BlindedPath[];
  readonly contents: OnionContents;
  readonly timeoutMs: number;
  /** Reads a reply that came back from `asked`. Undefined goes on waiting. An `invoice_error` never gets here. */
  readonly onReply?: (reply: OnionContents, asked: BlindedPath) => Answer | undefined;
  /** For an answer that does not come as a message. */
  readonly answeredElsewhere?: (signal: AbortSignal) => Promise<Answer | undefined>;
}

const FIRST_WAIT = 2000;
const LONGEST_WAIT = 10_000;

/** The paths that a message names, or else one straight to its node. */
export function pathsTo(
  paths: readonly BlindedPath[] | undefined,
  nodeId: Uint8Array,
  random: Random,
): readonly BlindedPath[] {
  return paths ?? [blindPath(random(32), [{ nodeId, data: {} }]).path];
}

/** A fresh path to this wallet, by way of its home node. */
export async function pathToWallet(session: Session, pathId: Uint8Array): Promise<BlindedPath> {
  const route = routeToHome(session.id, await session.standing()).map(fromHex);
  return blindPath(session.platform.random(32), hopsAlong([...route, session.walletId], { path_id: pathId }))
    .path;
}

export async function ask<Answer>(session: Session, question: Question<Answer>): Promise<Answer> {
  const done = new AbortController();
  const { clock } = session.platform;
  try {
    return await new Promise<Answer>((resolve, reject) => {
      const settle = (read: () => Answer | undefined): void => {
        try {
          const answer = read();
          if (answer !== undefined) resolve(answer);
        } catch (error) {
          reject(error);
        }
      };
      void sleep(clock, question.timeoutMs, done.signal).then(() => reject(noAnswer(question.timeoutMs)));
      question.answeredElsewhere?.(done.signal).then((answer) => settle(() => answer), reject);
      keepAsking(session, question, done.signal, (reply, asked) =>
        settle(() => (reply.invoice_error ? refuse(reply.invoice_error) : question.onReply?.(reply, asked))),
      ).catch(reject);
    });
  } finally {
    done.abort();
  }
}

async function keepAsking(
  session: Session,
  { paths, contents }: Question<unknown>,
  done: AbortSignal,
  onReply: (reply: OnionContents, asked: BlindedPath) => void,
): Promise<void> {
  const { clock, random } = session.platform;
  await session.link.ready();
  // A reply path for each path, so that a reply shows which key was asked.
  const pathIds = paths.map(() => random(32));
  const stops = paths.map((path, i) => session.inbox.expect(pathIds[i]!, (reply) => onReply(reply, path)));
  const reachable = new Set(paths.keys());
  try {
    for (let turn = 0, wait = FIRST_WAIT; !done.aborted && !session.ended.aborted; turn++) {
      const i = turn % paths.length;
      if (!reachable.has(i)) continue;
      try {
        const [send, reply_path] = await Promise.all([
          session.courier(paths[i]!),
          pathToWallet(session, pathIds[i]!),
        ]);
        if (!done.aborted) await send({ ...contents, reply_path });
      } catch (error) {
        if (hasCode(error, 'NoRoute') && reachable.delete(i) && reachable.size > 0) continue;
        if (!isLinkDown(error)) throw error;
      }
      await sleep(clock, wait, done);
      wait = Math.min(wait * 1.5, LONGEST_WAIT);
    }
    if (!done.aborted) await session.link.ready();
  } finally {
    stops.forEach((stop) => stop());
  }
}

function refuse(invoiceError: Uint8Array): never {
  const issuerText = readAll(invoiceErrorTlv, invoiceError).error ?? '';
  throw new PayError('IssuerRefused', `The other side refused, and says: ${JSON.stringify(issuerText)}`, {
    details: { issuerText },
  });
}

function noAnswer(timeoutMs: number): PayError {
  return new PayError(
    'NoAnswer',
    `No answer came in ${Math.round(timeoutMs / 1000)} seconds. The other side may be offline.`,
  );
}
