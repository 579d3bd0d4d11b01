// pcscd with vpcd's virtual reader, for an emulated chip. The daemon gets a socket and a configuration of
// its own, and the reader connects out to two loopback ports that are opened here.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { scratchFolder } from './cli.ts';
import { until } from './until.ts';

const [DAEMON, ACTIVATOR] = ['/usr/sbin/pcscd', '/usr/bin/systemd-socket-activate'];
const DRIVER = '/usr/lib/pcsc/drivers/serial/libifdvpcd.so';
const ATR = Buffer.from('3b8180018080', 'hex');
const GET_ATR = 4;

/** What a contactless reader says once the card has left. To hang up instead would crash vpcd, and pcscd with it. */
const NO_ANSWER = Buffer.from('6300', 'hex');

/** Why a test cannot use a reader here, if it cannot. */
export function readerMissing() {
  const absent = [DAEMON, ACTIVATOR, DRIVER].find((path) => !existsSync(path));
  if (absent) return `${absent} is not installed`;
  try {
    createRequire(import.meta.url)('@pokusew/pcsclite');
    return undefined;
  } catch {
    return '@pokusew/pcsclite is not built';
  }
}

/** vpcd frames each message with two bytes of length. One of a single byte is about power, or asks for the ATR. */
function serveSlot(slot) {
  return createServer((socket) => {
    let pending = Buffer.alloc(0);
    const reply = (bytes) =>
      socket.write(Buffer.concat([Buffer.of(bytes.length >> 8, bytes.length & 255), bytes]));
    slot.sockets.add(
      socket
        .setNoDelay()
        .on('error', () => undefined)
        .on('close', () => slot.sockets.delete(socket)),
    );
    socket.on('data', (data) => {
      pending = Buffer.concat([pending, data]);
      while (pending.length >= 2 && pending.length >= 2 + pending.readUInt16BE()) {
        const message = pending.subarray(2, 2 + pending.readUInt16BE());
        pending = pending.subarray(2 + message.length);
        if (message.length > 1 && slot.commandsLeft-- === 0) slot.chip = void slot.chip?.powerOff();
        if (message.length > 1) reply(slot.chip?.process(message) ?? NO_ANSWER);
        else if (message[0] === GET_ATR) reply(ATR);
        else slot.chip?.powerOff();
      }
    });
  });
}

/** The reader has two slots, on neighbouring ports, and pcscd gives up unless both answer. */
async function listenSideBySide(slots) {
  for (;;) {
    const [first, second] = slots.map(serveSlot);
    await once(first.listen(0, '127.0.0.1'), 'listening');
    try {
      await once(second.listen(first.address().port + 1, '127.0.0.1'), 'listening');
      return [first, second];
    } catch {
      first.close();
    }
  }
}

/** `env` points a command at this daemon. `present(chip, n)` pulls the chip away after n commands. */
export async function startReader() {
  const slots = [0, 1].map(() => ({ chip: undefined, commandsLeft: Infinity, sockets: new Set() }));
  const servers = await listenSideBySide(slots);
  const [folder, { port }] = [scratchFolder(), servers[0].address()];
  const [socket, configuration] = [join(folder, 'pcscd.comm'), join(folder, 'readers')];
  mkdirSync(configuration);
  const lines = [
    'FRIENDLYNAME "Virtual PCD"',
    `DEVICENAME 127.0.0.1:${port}`,
    `LIBPATH ${DRIVER}`,
    `CHANNELID ${port}`,
  ];
  writeFileSync(join(configuration, 'vpcd'), `${lines.join('\n')}\n`);
  const daemon = spawn(ACTIVATOR, ['--listen', socket, DAEMON, '--foreground', '--config', configuration], {
    stdio: 'ignore',
  });
  await until("pcscd's socket", () => existsSync(socket));
  return {
    env: { PCSCLITE_CSOCK_NAME: socket },
    present: (chip, commandsLeft = Infinity) => void Object.assign(slots[0], { chip, commandsLeft }),
    async stop() {
      if (daemon.kill('SIGINT')) await once(daemon, 'exit');
      for (const each of slots.flatMap(({ sockets }) => [...sockets])) each.destroy();
      for (const server of servers) server.close();
    },
  };
}
