import type { ErrorDetails } from '../../../core/errors.ts';
import { defineText } from '../catalogue.ts';

/** The phone, its browser and the lock. */
export const text = defineText('failures-device', {
  Unexpected: 'That did not work.',
  WrongPassphrase: 'That is not the passphrase.',
  WrongPasskey: 'That passkey does not open this wallet.',
  PasskeyUnsupported: 'This passkey cannot lock a wallet. Use a passphrase.',
  PasskeyCancelled: 'The passkey was not confirmed.',
  ApprovalNeeded: 'You did not confirm, so nothing was done.',
  LastKey: 'The wallet needs at least one way to unlock.',
  Locked: 'Tender is locked. Unlock it and try again.',
  NoWallet: 'There is no wallet on this device yet.',
  WalletExists: 'This device already has a wallet.',
  WrongWordCount: ({ count }: ErrorDetails) =>
    `A seed has 12, 15, 18, 21 or 24 words, and this has ${count}.`,
  WrongChecksum: 'Each word exists, but one is wrong or they are out of order.',
  DamagedVault: 'The stored seed is damaged. Restore from your seed words.',
  Interrupted: 'Tender was interrupted. Check whether it was done before you try again.',
  WorkerFailed: 'This browser could not run the wallet. Reload, or try another browser.',
  StorageFull: 'This device is out of space. Free some and try again.',
  StorageBlocked:
    'The browser does not let Tender store anything. Leave private browsing, or allow site data.',
  StorageDropped:
    'The browser cut Tender off from its storage. Nothing was lost. Close the app and open it again.',
  StorageLost: 'The browser removed Tender’s data. Restore from your seed.',
  NewerVersion: 'A newer version of Tender has taken over. Reload.',
  NewerFormat: 'A newer version of Tender wrote this. Update the app.',
  CameraRefused:
    'Tender may not use the camera. Allow it in this site’s settings, or paste the code or pick a picture.',
  NoCamera: 'No camera was found. Paste the code or pick a picture of it.',
  CameraBusy: 'Another app is using the camera. Close it and try again.',
  InsecurePage: 'Browsers open the camera only on HTTPS. Paste the code or pick a picture of it.',
  ScannerFailed: 'The code reader could not start. Paste the code instead.',
  NoCodeFound: 'There is no QR code that can be read in this picture.',
  NotAPicture: 'This file is not a picture that the browser can open.',
  FileTooLarge: 'This file is too large.',
  ClipboardRefused: 'The browser does not let Tender use the clipboard. Choose Type, and paste there.',
  NfcUnsupported: 'This browser cannot use NFC. Chrome on Android can.',
  NfcRefused: 'Tender may not use NFC. Allow it in this site’s settings.',
  NfcOff: 'NFC is turned off on this phone.',
  NfcFailed: 'The tag moved away too soon, or is locked, empty or too small.',
  LanguageUnavailable: 'This language could not be downloaded. Try again when you are online.',
  NoPracticeNode: 'The practice node is not running. Start it with “npm start”.',
  CustomerUnanswered: 'The customer got no answer from this wallet.',
  CustomerRefused: ({ reason }: ErrorDetails) => `The customer could not pay. ${reason}`,
});
