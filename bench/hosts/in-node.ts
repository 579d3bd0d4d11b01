import { readFile } from 'node:fs/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { openFileStore } from '../../src/host/lmdb-store.ts';
import { nodePlatform } from '../../src/host/node-platform.ts';
import type { Host } from './host.ts';

setFlagsFromString('--expose-gc');

export const host: Host = {
  platform: nodePlatform(),
  // This file and its bundle both lie two folders below the project's.
  packageFile: (path) => readFile(new URL(`../../node_modules/${path}`, import.meta.url)),
  openStore: openFileStore,
  heapInUse() {
    runInNewContext('gc')();
    return process.memoryUsage().heapUsed;
  },
};
