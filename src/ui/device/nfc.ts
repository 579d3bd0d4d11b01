// NFC tags through Web NFC, which only Chrome on Android has, and only for NDEF records.
import { DeviceError, exceptionName } from './errors.ts';

/** Text for a text or address record; bytes for the binary record of a BOLT 12 card. */
export type TagContent = string | Uint8Array;

interface NdefRecord {
  readonly recordType: string;
  readonly encoding?: string | null;
  readonly data?: DataView;
}

interface NdefReader {
  scan(options: { signal: AbortSignal }): Promise<void>;
  write(message: { records: object[] }, options: { signal: AbortSignal }): Promise<void>;
  onreading: (event: { message: { records: readonly NdefRecord[] } }) => void;
  onreadingerror: () => void;
}

declare const NDEFReader: (new () => NdefReader) | undefined;

export type NfcSupport = 'available' | 'insecure-page' | 'ios' | 'other-browser';

export function nfcSupport(): NfcSupport {
  if (typeof NDEFReader !== 'undefined') return 'available';
  if (/iPhone|iPad/.test(navigator.userAgent)) return 'ios';
  return isSecureContext ? 'other-browser' : 'insecure-page';
}

function newReader(): NdefReader {
  if (typeof NDEFReader !== 'undefined') return new NDEFReader();
  throw new DeviceError('NfcUnsupported', 'This browser cannot use NFC. Chrome on Android can.');
}

function nfcError(cause?: unknown): unknown {
  const name = exceptionName(cause);
  if (name === 'AbortError' || cause instanceof DeviceError) return cause;
  if (name === 'NotAllowedError') return new DeviceError('NfcRefused', 'Tender may not use NFC.', { cause });
  if (name === 'NotReadableError') return new DeviceError('NfcOff', 'NFC is turned off.', { cause });
  const message = 'The tag moved away too soon, or is locked, empty or too small.';
  return new DeviceError('NfcFailed', message, { cause });
}

function contentOf({ recordType, encoding, data }: NdefRecord): TagContent | undefined {
  if (!data?.byteLength) return undefined;
  if (recordType === 'unknown') return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  const isText = ['text', 'url', 'absolute-url'].includes(recordType);
  return isText ? new TextDecoder(encoding ?? 'utf-8').decode(data) : undefined;
}

/** Waits for one tap. What it gives may authorise a payment: decode it, and neither store nor show it. */
export async function readTag(signal: AbortSignal): Promise<TagContent> {
  const reader = newReader();
  const done = new AbortController();
  try {
    return await new Promise((resolve, reject) => {
      signal.throwIfAborted();
      signal.addEventListener('abort', () => reject(signal.reason), { signal: done.signal });
      reader.onreadingerror = () => reject(nfcError());
      reader.onreading = ({ message }) => {
        const content = message.records.map(contentOf).find(Boolean);
        if (content) resolve(content);
        else reject(nfcError());
      };
      reader.scan({ signal: done.signal }).catch((error: unknown) => reject(nfcError(error)));
    });
  } finally {
    done.abort();
  }
}

const TIME_TO_MOVE_AWAY = 4000;

/** Waits for a tag and replaces what it holds. */
export async function writeTag(content: TagContent, signal: AbortSignal): Promise<void> {
  const textType = typeof content === 'string' && /^(?:lightning|bitcoin):/i.test(content) ? 'url' : 'text';
  const record = { recordType: typeof content === 'string' ? textType : 'unknown', data: content };
  // Android opens a tag that was just written, unless a scan is still running.
  const scanning = new AbortController();
  try {
    const reader = newReader();
    reader.onreading = () => {};
    await reader.scan({ signal: scanning.signal });
    await reader.write({ records: [record] }, { signal });
    setTimeout(() => scanning.abort(), TIME_TO_MOVE_AWAY);
  } catch (error) {
    scanning.abort();
    throw nfcError(error);
  }
}
