import { randomUUID } from 'node:crypto';
import { lchown, link, mkdir, open, readFile, rename, rm, stat } from 'node:fs/promises';
import { dirname } from 'node:path';

/** Writes a file that only its owner can read, whole or not at all. Without `replace` it fails with EEXIST on one that is there. */
export async function writePrivateFile(
  path: string,
  contents: string | Uint8Array,
  { replace }: { replace: boolean },
): Promise<void> {
  if (await mkdir(dirname(path), { recursive: true, mode: 0o700 })) await giveToFolderOwner(dirname(path));
  const draft = `${path}.${randomUUID()}.tmp`;
  try {
    const file = await open(draft, 'wx', 0o600);
    await file
      .writeFile(contents)
      .then(() => file.sync())
      .finally(() => file.close());
    await giveToFolderOwner(draft);
    await (replace ? rename : link)(draft, path);
  } finally {
    await rm(draft, { force: true });
  }
}

/** What root writes into another user's folder, such as the node's, must stay usable by that user. */
export async function giveToFolderOwner(path: string): Promise<void> {
  if (process.getuid?.() !== 0) return;
  const { uid, gid } = await stat(dirname(path));
  if (uid !== 0) await lchown(path, uid, gid);
}

export function hasErrno(error: unknown, ...codes: readonly string[]): boolean {
  return error instanceof Error && 'code' in error && codes.includes(String(error.code));
}

export async function readIfPresent(path: string): Promise<string | undefined> {
  try {
    return await readFile(path, 'utf8');
  } catch (error) {
    if (hasErrno(error, 'ENOENT')) return undefined;
    throw error;
  }
}
