import { defineText } from '../../text/catalogue.ts';

export const text = defineText('devices', {
  title: 'Paired devices',
  about:
    'Each of these can pay from your node. To add one, run “tender companion pair” beside the node and scan its code.',
  unnamed: 'A device',
  thisDevice: 'This device',
  connected: 'Connected',
  paired: (date: string) => `Paired ${date}`,
  id: 'Device id',
  wallet: 'Wallet',
  otherWallet: 'Another wallet',
  sameWallet: 'This one',
  may: 'May',
  mayPay: 'Pay and be paid',
  mayManage: 'Pay, be paid and manage the node',
  unpair: 'Unpair',
  unpairOther:
    'Unpairing ends its access to your node at once. It keeps the seed and the history that it has.',
  unpairSelf:
    'Unpairing ends this device’s access to your node at once. Your offers are still paid, and a new code pairs it again.',
  unpaired: 'The device is unpaired',
  notPaired: 'This device is not paired',
  notPairedAbout:
    'Run “tender companion” beside your node and scan its code. You are then paid while this device is off.',
  scan: 'Scan a pairing code',
  stopped: 'The companion has stopped',
  stoppedAbout:
    'Start “tender companion” beside your node. To end a device meanwhile, run “tender companion unpair” there.',
});
