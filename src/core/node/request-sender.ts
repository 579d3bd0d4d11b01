// Requests onto the link, one after another: the node keeps a single unfinished request for each peer.
import type { Pace } from '../peer/connection.ts';
import type { Link } from '../peer/link.ts';
import type { Message } from '../peer/messages.ts';
import { createQueue } from '../queue.ts';
import { joinBytes } from '../wire/bytes.ts';
import { u64 } from '../wire/codec.ts';
import { readFrame, REQUEST_FRAMES, writeFrames } from './commando-frames.ts';
import { lineRelease } from './line-release.ts';

export interface OutgoingRequest {
  readonly id: bigint;
  readonly method: string;
  readonly body: Uint8Array;
  /** Once this is false no more is sent, and the node discards the part that it has. */
  readonly isWanted: () => boolean;
}

/** A release is lost if the node writes before it has read the request, so little is left to follow it. */
function aroundLastByte(last: Message, release: readonly Message[]): Message[] {
  const { id, chunk } = readFrame(REQUEST_FRAMES, last)!;
  const part = (type: number, bytes: Uint8Array): Message => ({
    type,
    payload: joinBytes([u64.write(id), bytes]),
  });
  return [
    part(REQUEST_FRAMES.more, chunk.subarray(0, -1)),
    ...release,
    part(REQUEST_FRAMES.last, chunk.subarray(-1)),
  ];
}

/** A request goes at once, unless it is too long for the line's pace or must wait behind one that is. */
export function requestSender(link: Link): (request: OutgoingRequest) => Promise<void> {
  const inTurn = createQueue();
  let waiting = 0;

  function sendFrame(frame: Message, method: string): void {
    const release = frame.type === REQUEST_FRAMES.last ? lineRelease(method, link.greeting()) : [];
    for (const message of release.length > 0 ? aroundLastByte(frame, release) : [frame]) link.send(message);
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
    await inTurn(() => sendPaced(request, pace).finally(() => waiting--));
  };
}
