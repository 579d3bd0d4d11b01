/** The settings that make `node` the home node of a command. A practice node has only a WebSocket. */
export function settingsFor({ id, port, wsPort, rune }) {
  return {
    TENDER_NODE: port ? `${id}@127.0.0.1:${port}` : `commando+ws://127.0.0.1:${wsPort}?pubkey=${id}`,
    CLN_COMMANDO_RUNE: rune,
  };
}
