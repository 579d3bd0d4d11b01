// `tender-wallet/node`: sockets and storage for Node.js.
export { openFileStore, type FileStore } from '../host/lmdb-store.ts';
export { nodePlatform, type NodePlatformOptions } from '../host/node-platform.ts';
