// `tender-wallet/node`: sockets and storage for Node.js.
export { openFileStore, type FileStore } from '../cli/lmdb-store.ts';
export { nodePlatform, type NodePlatformOptions } from '../cli/node-platform.ts';
