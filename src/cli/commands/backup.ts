import { readFile, stat } from 'node:fs/promises';
import { LARGEST_BACKUP } from '../../core/wallet/backup/format.ts';
import type { WalletCalls } from '../../core/wallet/wallet.ts';
import { printResult } from '../../host/output.ts';
import { hasErrno, writePrivateFile } from '../../host/private-file.ts';
import { defineCommand } from '../command.ts';
import { CliError, wrongUsage } from '../errors.ts';
import { NETWORK_FLAG } from '../wallet/network.ts';
import { goOnline, syncIfPossible, withWallet } from '../wallet/open.ts';

async function exportTo(path: string, wallet: WalletCalls): Promise<object> {
  await syncIfPossible(wallet);
  const file = await wallet.backup.export();
  await writePrivateFile(path, file, { replace: false }).catch((cause: unknown) => {
    if (hasErrno(cause, 'EEXIST'))
      throw new CliError('FileExists', `${path} exists, and is never overwritten.`);
    throw new CliError('FileUnwritable', `${path} cannot be written.`, { cause });
  });
  return { exported: path, bytes: file.length };
}

async function importFrom(path: string, wallet: WalletCalls): Promise<object> {
  const unreadable = (cause: unknown): never => {
    throw new CliError('FileUnreadable', `${path} cannot be read.`, { cause });
  };
  if ((await stat(path).catch(unreadable)).size > LARGEST_BACKUP)
    throw new CliError('InputTooLarge', `${path} is over the limit of 64 MiB.`);
  const result = await wallet.backup.import(await readFile(path).catch(unreadable));
  await syncIfPossible(wallet);
  return result;
}

async function repair(wallet: WalletCalls): Promise<object> {
  await goOnline(wallet);
  await wallet.backup.repair();
  return { repaired: true };
}

export const command = defineCommand({
  usage: ['backup export FILE', 'backup import FILE', 'backup repair'],
  details:
    "The node keeps a backup by itself. Importing merges; `repair` overwrites the damaged parts of the node's.",
  flags: { network: NETWORK_FLAG },
  operands: [1, 2],
  async run({ flags, operands: [action, path] }) {
    const onFile = action === 'export' ? exportTo : action === 'import' ? importFrom : undefined;
    const work = path === undefined ? action === 'repair' && repair : onFile?.bind(undefined, path);
    if (!work) throw wrongUsage('Give `export` or `import` and a file, or `repair`.');
    await withWallet(flags, async (wallet) => printResult(await work(wallet)));
  },
});
