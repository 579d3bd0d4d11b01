import { defineText } from '../../text/catalogue.ts';

export const text = defineText('connect', {
  title: 'Connect your node',
  about:
    'Your Core Lightning node holds the money. Scan its pairing code, which “tender companion” prints, or enter its address and a rune.',
  network: 'Network',
  networks: {
    mainnet: 'Bitcoin',
    testnet: 'Testnet 3',
    testnet4: 'Testnet 4',
    signet: 'Signet',
    regtest: 'Regtest',
  },
  address: 'Node address',
  addressAbout: 'Or a connection string from “tender serve”, Umbrel, Start9 or Clams.',
  scan: 'Scan a pairing code',
  scanInto: 'Scan an address or a rune',
  rune: 'Rune',
  runeAbout: 'The access key that your node gives to this wallet.',
  runeIncluded: 'The address includes a rune. Enter one only to use it instead.',
  makeRune: 'How to make a rune',
  makeRuneAbout:
    'Run this on your node, then paste the “rune” that it prints. It works only for this wallet, and only for what Tender needs.',
  nodeTools: 'Also manage the node',
  nodeToolsAbout: 'Open and close channels, deposit, and sign as the node.',
  command: 'createrune command',
  transport: 'Connection options',
  reachBy: 'Reach ID@HOST:PORT by',
  transports: {
    wss: { label: 'Secure WebSocket', hint: 'The node’s WebSocket port, behind TLS.' },
    ws: {
      label: 'Plain WebSocket',
      hint: 'The port of bind-addr=ws:HOST:PORT. Traffic is still encrypted.',
    },
    proxy: { label: 'A proxy', hint: 'To the node’s ordinary port. The proxy cannot read the traffic.' },
  },
  proxy: 'Proxy address',
  connect: 'Connect',
  later: 'Later',
  connecting: 'Connecting',
  connected: 'Your node is connected',
  failedAt: (step: string) => `Failed at: ${step}`,
  steps: {
    address: { name: 'Address', advice: 'It looks like ID@HOST:PORT, where the id has 66 characters.' },
    socket: {
      name: 'Socket',
      advice: 'Check that the node is running, and that this is its WebSocket port, not 9735.',
    },
    handshake: {
      name: 'Handshake',
      advice: 'Something answered, but not as this node. Compare the id with “lightning-cli getinfo”.',
    },
    network: {
      name: 'Network',
      advice: 'A wallet has a different id on each network, so make the rune after you switch.',
    },
    rune: { name: 'Rune', advice: 'Make a new one with the command under “How to make a rune”.' },
  },
  otherNetwork: 'This node is on another network, which has its own offers and history.',
  switchTo: (network: string) => `Switch to ${network}`,
  mixedTitle: 'The browser will block this address',
  mixedAbout:
    'This page came over HTTPS, so it may not open a plain ws:// connection. Put TLS in front of the node’s WebSocket port, or use “tender companion”.',
  beforeConnecting: 'Before you connect',
  acinqTitle: 'This is ACINQ’s node',
  acinqAbout:
    'If this seed was ever used in Phoenix, stop. The node would take Tender for that wallet and disconnect it, and its channels could be closed by force.',
  notPhoenix: 'This is not a Phoenix seed',
  practiceTitle: 'A node to practise on',
  practiceAbout:
    'Tender keeps your money on a node that you run. This one runs on your computer, with play money, a shop and a customer.',
  connectPractice: 'Connect the practice node',
});
