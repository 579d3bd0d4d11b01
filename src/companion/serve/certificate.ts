// The TLS certificate, which follows its files: a renewal needs no restart.
import { X509Certificate } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { createSecureContext } from 'node:tls';
import { createEmitter, type Subscribe } from '../../core/emitter.ts';
import { TenderError, toFailure } from '../../core/errors.ts';
import { oneLine, printNotice } from '../../host/output.ts';

export interface KeyPair {
  readonly cert: Buffer;
  readonly key: Buffer;
}

export interface Certificate {
  current(): KeyPair;
  readonly onRenewal: Subscribe<KeyPair>;
  checkHost(name: string): string | undefined;
}

/** The files are read, not watched: a renewal often swaps a link, or comes through a mount that tells of nothing. */
const LOOK_EVERY = 1000;

function usable(pair: KeyPair, certPath: string): X509Certificate {
  let parsed: X509Certificate | undefined;
  try {
    parsed = new X509Certificate(pair.cert);
    createSecureContext(pair);
    return parsed;
  } catch (cause) {
    const message = parsed
      ? `The certificate and key cannot be used (${toFailure(cause).message}).`
      : `${certPath} is not a certificate in PEM.`;
    throw new TenderError('CannotServe', message, { cause });
  }
}

/** `first` is what the two files hold now. */
export function followCertificate(certPath: string, keyPath: string, first: KeyPair): Certificate {
  const renewals = createEmitter<KeyPair>();
  let [inUse, seen, parsed] = [first, first, usable(first, certPath)];

  async function look(): Promise<void> {
    const pair = { cert: await readFile(certPath), key: await readFile(keyPath) };
    if (pair.cert.equals(seen.cert) && pair.key.equals(seen.key)) return;
    seen = pair;
    try {
      parsed = usable(pair, certPath);
      renewals.emit((inUse = pair));
      printNotice(`Now serving a certificate that is valid until ${parsed.validTo}.`);
    } catch (error) {
      printNotice(`${oneLine(toFailure(error).message)} The old certificate stays in use.`);
    }
  }

  // In the middle of a renewal a file can be missing.
  setInterval(() => void look().catch(() => undefined), LOOK_EVERY).unref();
  return { current: () => inUse, onRenewal: renewals.subscribe, checkHost: (name) => parsed.checkHost(name) };
}
