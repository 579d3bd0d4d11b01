import { defineText } from '../../text/catalogue.ts';

export const text = defineText('messages', {
  title: 'Messages',
  task: 'What to do',
  sign: 'Sign',
  check: 'Check',
  message: 'Message',
  exact: 'Every character counts, spaces and line breaks too.',
  signAs: 'Sign as',
  wallet: 'This wallet',
  walletHint: "Works offline. To check it, others need this wallet's id.",
  node: 'My node',
  nodeHint: 'Anyone who knows your node can check it.',
  caution: 'A signature can act as a login. Sign only what you understand.',
  signIt: 'Sign the message',
  signed: 'Signed',
  signature: 'Signature',
  signatureHint: '104 characters, as Core Lightning and lnd write them.',
  signer: "Signer's id",
  expected: "Signer's id, if you know it",
  expectedHint: 'With it the check works offline. Without it, your node must know the signer.',
  checkIt: 'Check the signature',
  verdicts: {
    verified: 'Verified',
    'other-signer': 'Not signed by this id',
    'unknown-signer': 'Unknown signer',
  },
  about: {
    verified: 'This exact message was signed by the id below.',
    'other-signer': 'Another key signed it, or the message was changed.',
    'unknown-signer':
      'This proves nothing: any signature fits some id. Your node does not know this one, or cannot be reached. Enter the id that you expect.',
  },
  alias: 'Calls itself',
});
