// Requests onto the link, one after another: the node keeps a single unfinished request for each peer.
import type { Pace } from '../peer/connection.ts';
import type { Link } from '../peer/link.ts';
import type { Message } from '../peer/messages.ts';
import { REQUEST_FRAMES, writeFrames } from './commando-frames.ts';
import { lineRelease } from './line-release.ts';

export interface OutgoingRequest {
  readonly id: bigint;
  readonly method: string;
  readonly body: Uint8Array;
  /** Once this is false no more is sent, and the node discards the part that it has. */
  readonly isWanted: () => boolean;
}

/** A request goes at once, unless it is too long for the line's pace or must wait behind one that is. */
export function requestSender(link: Link): (request: OutgoingRequest) => Promise<void> {
  let queue: Promise<unknown> = Promise.resolve();
  let waiting = 0;

  function sendFrame(frame: Message, method: string): void {
    const before = frame.type === REQUEST_FRAMES.last ? lineRelease(method, link.greeting()) : [];
    for (const message of [...before, frame]) link.send(message);
  }

  async function sendPaced({ id, method, body, isWanted }: OutgoingRequest, pace: Pace): Promise<void> {
    for (const frame of writeFrames(REQUEST_FRAMES, id, body, pace.longestBurst)) {
      if (isWanted()) await pace.drained();
      if (isWanted()) sendFrame(frame, method);
    }
  }

  return async (request) => {
    const [{ id, method, body }, { pace }] = [request, link];
    if (!pace || (waiting === 0 && body.length <= pace.longestBurst)) {
      for (const frame of writeFrames(REQUEST_FRAMES, id, body)) sendFrame(frame, method);
      return;
    }
    waiting++;
    const sent = queue.then(() => sendPaced(request, pace)).finally(() => waiting--);
    queue = sent.catch(() => undefined);
    await sent;
  };
}
