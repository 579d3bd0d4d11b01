// A passkey as a key to the wallet. WebAuthn's PRF extension turns a stored salt into a secret, and only
// after the phone has checked its owner. No server takes part, so the challenge proves nothing and is random.
import type { Key, PasskeyHandle } from '../../workers/api.ts';
import { DeviceError, exceptionName } from './errors.ts';

const randomBytes = (): Uint8Array<ArrayBuffer> => crypto.getRandomValues(new Uint8Array(32));

/** False where a passkey surely cannot work. Whether the authenticator has PRF shows only on trying. */
export async function passkeysMayWork(): Promise<boolean> {
  // WebAuthn needs a domain name: it refuses a page at an IP address.
  if (typeof PublicKeyCredential === 'undefined' || /^[\d.]+$|:/.test(location.hostname)) return false;
  const abilities = await PublicKeyCredential.getClientCapabilities?.().catch(() => undefined);
  return abilities?.['extension:prf'] !== false;
}

const unsupported = (cause?: unknown): DeviceError =>
  new DeviceError('PasskeyUnsupported', 'This passkey cannot lock a wallet. Use a passphrase.', { cause });

async function ceremony(run: () => Promise<Credential | null>): Promise<PublicKeyCredential> {
  try {
    return (await run()) as PublicKeyCredential;
  } catch (cause) {
    if (!['NotAllowedError', 'AbortError'].includes(exceptionName(cause))) throw unsupported(cause);
    throw new DeviceError('PasskeyCancelled', 'The passkey was not confirmed.', { cause });
  }
}

function keyFrom(credential: PublicKeyCredential, handle: PasskeyHandle): Key | undefined {
  const output = credential.getClientExtensionResults().prf?.results?.first;
  return output && { kind: 'passkey', handle, secret: new Uint8Array(output as ArrayBuffer) };
}

/** `name` is what the person's list of passkeys will show. */
export async function createPasskey(name: string): Promise<Key> {
  const salt = randomBytes();
  const publicKey: PublicKeyCredentialCreationOptions = {
    rp: { name: 'Tender' },
    user: { id: randomBytes(), name, displayName: name },
    challenge: randomBytes(),
    pubKeyCredParams: [-7, -8, -257].map((alg) => ({ type: 'public-key', alg })),
    authenticatorSelection: { residentKey: 'preferred', userVerification: 'required' },
    extensions: { prf: { eval: { first: salt } } },
  };
  const credential = await ceremony(() => navigator.credentials.create({ publicKey }));
  if (!credential.getClientExtensionResults().prf?.enabled) throw unsupported();
  const handle = { credentialId: new Uint8Array(credential.rawId), salt };
  // Some authenticators give the secret only when the passkey is used, not when it is made.
  return keyFrom(credential, handle) ?? askPasskey(handle);
}

export async function askPasskey(handle: PasskeyHandle): Promise<Key> {
  const publicKey: PublicKeyCredentialRequestOptions = {
    challenge: randomBytes(),
    allowCredentials: [{ type: 'public-key', id: handle.credentialId.slice() }],
    userVerification: 'required',
    extensions: { prf: { eval: { first: handle.salt.slice() } } },
  };
  const key = keyFrom(await ceremony(() => navigator.credentials.get({ publicKey })), handle);
  if (!key) throw unsupported();
  return key;
}
