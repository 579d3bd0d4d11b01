// Asking over onion messages, which can be lost without a word: by one way after another.
import { readInvoiceError } from '../bolt12/invoice-error.ts';
import type { OnionContents } from '../onion/onion-message.ts';
import { blindPath, hopsAlong } from '../onion/route-blinding.ts';
import { isLinkDown } from '../peer/errors.ts';
import type { Random } from '../platform.ts';
import { sleep, type Cancel } from '../time.ts';
import { PayError } from '../wallet-errors.ts';
import type { BlindedPath } from '../wire/blinded-path.ts';
import { fromHex } from '../wire/bytes.ts';
import { stepsToward, type Attempt, type Step } from './attempts.ts';
import type { Session } from './session.ts';
import { bestStarts, routeFrom } from './starts.ts';

export interface Question<Answer> {
  readonly paths: readonly BlindedPath[];
  readonly contents: OnionContents;
  readonly timeoutMs: number;
  /** Reads a reply that came back from `asked`. Undefined goes on waiting. An `invoice_error` never gets here. */
  readonly onReply?: (reply: OnionContents, asked: BlindedPath) => Answer | undefined;
  /** Leaves the reply path out, for contents that say themselves where an answer goes. */
  readonly oneWay?: boolean;
  /** In place of the usual search for ways. */
  readonly steps?: () => AsyncIterable<Step> | Iterable<Step>;
  /** For an answer that does not come as a message. */
  readonly answeredElsewhere?: (signal: AbortSignal) => Promise<Answer | undefined>;
}

const BRIEF_WAIT = 1000;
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

function pathAlong({ platform, ownId }: Session, route: readonly string[], pathId: Uint8Array): BlindedPath {
  return blindPath(platform.random(32), hopsAlong([...route.map(fromHex), ownId], { path_id: pathId })).path;
}

/** Fresh paths to this wallet by way of its home node, the best first. */
export async function pathsToWallet(session: Session, pathId: Uint8Array): Promise<BlindedPath[]> {
  const starts = bestStarts(session.id, await session.standing());
  return starts.map((start) => pathAlong(session, routeFrom(start, session.id), pathId));
}

export async function pathToWallet(session: Session, pathId: Uint8Array): Promise<BlindedPath> {
  return (await pathsToWallet(session, pathId))[0]!;
}

/**
 * The way there, reversed: if the question arrives, every node on it is up and connected to the next. It
 * starts at a node that whoever answers is connected to, so that nobody has to search or dial.
 */
function retraced({ path, way: { target, leadIn } }: Attempt): string[] {
  const targetAnswers = path.path.length === 1 && leadIn.length > 0;
  return (targetAnswers ? leadIn : [...leadIn, target]).toReversed();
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
  { paths, contents, oneWay, steps: ownSteps }: Question<unknown>,
  done: AbortSignal,
  onReply: (reply: OnionContents, asked: BlindedPath) => void,
): Promise<void> {
  const { clock, random } = session.platform;
  await session.link.ready();
  const stops: Cancel[] = [];
  const isOver = (): boolean => done.aborted || session.ended.aborted;
  const uses = new Map<string, number>();
  let wait = FIRST_WAIT;

  /** A way that is used again gets another way back, in case that is where the answer was lost. */
  async function send(attempt: Attempt): Promise<void> {
    const key = [paths.indexOf(attempt.path), ...attempt.way.leadIn].join();
    const used = uses.get(key) ?? 0;
    uses.set(key, used + 1);
    const starts = used === 0 ? [] : bestStarts(session.id, await session.standing());
    const waysBack = [retraced(attempt), ...starts.map((start) => routeFrom(start, session.id))];
    // A path id for each attempt, so that a reply shows which key was asked, and by which way.
    const pathId = random(32);
    stops.push(
      session.inbox.expect(pathId, (reply) => {
        if (!ownSteps) session.goodWays.obtain(attempt.way.target, () => attempt.way);
        onReply(reply, attempt.path);
      }),
    );
    const reply_path = pathAlong(session, waysBack[used % waysBack.length]!, pathId);
    const sendAlong = await session.courier(attempt.path, attempt.way);
    if (!isOver()) await sendAlong(oneWay ? contents : { ...contents, reply_path });
  }

  async function pause(length: Step['wait']): Promise<void> {
    if (length === 'none') return;
    await sleep(clock, length === 'brief' ? BRIEF_WAIT : wait, done);
    if (length === 'full') wait = Math.min(wait * 1.5, LONGEST_WAIT);
  }

  try {
    while (!isOver()) {
      try {
        for await (const step of ownSteps?.() ?? stepsToward(session, paths)) {
          for (const attempt of step.attempts) if (!isOver()) await send(attempt);
          await pause(step.wait);
          if (isOver()) break;
        }
      } catch (error) {
        if (!isLinkDown(error)) throw error;
        await pause('full');
      }
    }
    if (!done.aborted) await session.link.ready();
  } finally {
    stops.forEach((stop) => stop());
  }
}

function refuse(invoiceError: Uint8Array): never {
  const issuerText = readInvoiceError(invoiceError).error ?? '';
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
