import { defineText } from '../../text/catalogue.ts';

export const text = defineText('pairing', {
  title: 'Pair with your node',
  pairing: 'Pairing with your node',
  ask: 'Is this your node?',
  onlyYours: 'Pair only with a code from your own “tender companion”. What you are paid goes to that node.',
  replaces:
    'It takes the place of your present node. Offers that lead there stop working until you switch back.',
  switches: 'Tender switches to that network, which has its own offers and history. Nothing is erased.',
  companion: 'Companion',
  node: 'Node',
  pair: 'Pair this device',
  tryAgain: 'Try again',
  scanNew: 'Scan a new code',
  anotherWay: 'Connect another way',
  failed: 'Not paired',
  failures: {
    PairingRefused:
      'This code is used, older than ten minutes, or wrong. Run “tender companion pair” beside your node for a new one.',
    InvalidPairingCode: 'This pairing code is cut off or damaged.',
    TooManyTries: 'Too many wrong codes were tried. Wait a few seconds.',
    CompanionUnreachable: 'The companion did not answer. Check that it is running.',
    SocketFailed:
      'The companion could not be reached, or could not reach the node. Check that both are running. The code is not used up.',
  },
  plainTitle: 'This page is not secure',
  plainAbout:
    'It came over plain HTTP, so anyone on the network could change it and take your seed. The camera and installing do not work, and a wallet made here stays behind when you move to HTTPS. Set up HTTPS first.',
  localTitle: 'The browser is blocking your local network',
  localAbout:
    'This site was refused Local Network Access, so it cannot reach a node at home or on Tailscale. Allow it in the site’s settings, beside the address bar, and try again.',
});
