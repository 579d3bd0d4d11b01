import { api } from '../../../workers/client.ts';
import { readTag } from '../../device/nfc.ts';

/** The code on the next tag, without the part that a payment card fills in to authorise a payment. */
export async function textOfTag(signal: AbortSignal): Promise<string> {
  return (await api.tools.decode(await readTag(signal))).text;
}
