// A line between wallet and node that fails when it is told to.
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { onTestFinished } from 'vitest';
import { dice } from './dice.ts';

export const LINE_FAULTS = ['delay', 'split', 'corrupt', 'stall', 'drop', 'deliver and drop'];

/** The length of the opening HTTP message, or of the WebSocket frame, at the start of `bytes`. */
function frameLength(bytes, isFirst) {
  if (isFirst) return bytes.includes('\r\n\r\n') ? bytes.indexOf('\r\n\r\n') + 4 : Infinity;
  const [short, mask] = [bytes[1] & 127, bytes[1] & 128 ? 4 : 0];
  if (bytes.length < ({ 126: 4, 127: 10 }[short] ?? 2)) return Infinity;
  return (
    mask + (short < 126 ? 2 + short : short === 126 ? 4 + bytes.readUInt16BE(2) : 10 + bytes.readUInt32BE(6))
  );
}

/** One at a time, however the socket joins them, so that a count of steps is repeatable. */
async function* framesOf(socket) {
  let [rest, isFirst] = [Buffer.alloc(0), true];
  for await (const chunk of socket) {
    rest = Buffer.concat([rest, chunk]);
    for (let length; (length = frameLength(rest, isFirst)) <= rest.length; isFirst = false) {
      yield rest.subarray(0, length);
      rest = rest.subarray(length);
    }
  }
}

/** Gives `node` as it is seen through the proxy, with the controls. */
export async function faultyLineTo(node) {
  const { below } = dice('proxy');
  const sockets = new Set();
  let armed;

  function join(near) {
    const far = connect(node.wsPort, '127.0.0.1');
    const line = { stalled: false };
    const drop = () => [near, far].forEach((socket) => socket.destroy());

    const faults = {
      none: (chunk, to) => to.write(chunk),
      delay: (chunk, to) => sleep(50 + below(400)).then(() => to.write(chunk)),
      async split(chunk, to) {
        for (let at = 0, length; at < chunk.length; at += length) {
          to.write(chunk.subarray(at, at + (length = 1 + below(40))));
          await sleep(1);
        }
      },
      corrupt(chunk, to) {
        chunk[below(chunk.length)] ^= 1 << below(8);
        to.write(chunk);
      },
      // A half-open line: nothing arrives any more, and neither end is told.
      stall: () => void (line.stalled = true),
      drop,
      'deliver and drop'(chunk, to, from) {
        line.stalled = true;
        from.destroy();
        to.end(chunk);
      },
    };

    async function carry(from, to, sender) {
      for await (const chunk of framesOf(from)) {
        if (line.stalled) continue;
        const due = armed && (armed.sender ?? sender) === sender && armed.after-- === 0 ? armed : undefined;
        if (due) armed = undefined;
        due?.action?.();
        await faults[due?.kind ?? 'none'](chunk, to, from);
      }
    }

    for (const [from, to, sender] of [
      [near, far, 'wallet'],
      [far, near, 'node'],
    ]) {
      sockets.add(
        from
          .setNoDelay()
          .on('error', () => undefined)
          .on('close', () => sockets.delete(from)),
      );
      const ended = () => line.stalled || drop();
      carry(from, to, sender).then(ended, ended);
    }
  }

  const server = createServer(join).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => {
    server.close();
    sockets.forEach((socket) => socket.destroy());
  });
  return {
    ...node,
    wsPort: server.address().port,
    /** Lets `after` frames pass, of one `sender` or of both. The next suffers `kind`, and sets off `action`. */
    arm: (fault) => void (armed = { after: 0, ...fault }),
    /** Whether the fault had yet to happen. */
    disarm: () => Boolean([armed, (armed = undefined)][0]),
  };
}
