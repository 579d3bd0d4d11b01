import { TenderError } from '../../workers/errors.ts';

export type DeviceErrorCode =
  | 'CameraRefused'
  | 'NoCamera'
  | 'CameraBusy'
  | 'InsecurePage'
  | 'ScannerFailed'
  | 'NoCodeFound'
  | 'NotAPicture'
  | 'FileTooLarge'
  | 'ClipboardRefused'
  | 'NfcUnsupported'
  | 'NfcRefused'
  | 'NfcOff'
  | 'NfcFailed'
  | 'PasskeyUnsupported'
  | 'PasskeyCancelled';

/** What the phone or its browser would not do. The catalogue has a sentence for each code. */
export class DeviceError extends TenderError<DeviceErrorCode> {
  override readonly name = 'DeviceError';
}

/** The name that a browser gave its exception. */
export const exceptionName = (error: unknown): string => (error instanceof Error ? error.name : '');
