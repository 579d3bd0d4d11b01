import { requestChain } from '../../core/bolt12/invoice-request.ts';
import { decode } from '../../core/scan/decode.ts';
import type { Scanned } from '../../core/scan/scanned.ts';
import { networkNamed, networkOfChain, type Network } from '../../core/wire/networks.ts';
import { textOperand } from '../input.ts';

function networkOf(scanned: Scanned | undefined): Network | undefined {
  switch (scanned?.type) {
    case 'offer':
      return scanned.offer.offer_chains ? networkOfChain(scanned.offer.offer_chains[0]!) : 'mainnet';
    case 'invoice':
      return networkOfChain(requestChain(scanned.invoice));
    case 'invoice_request':
      return networkOfChain(requestChain(scanned.request));
    case 'bolt11':
      return networkNamed(scanned.invoice.network);
    case 'uri':
      return networkOf(scanned.methods[0]);
    default:
      return undefined;
  }
}

/** An operand, or `-` for standard input, as its clean string. An invalid one is refused before the wallet is opened. */
export async function scannedOperand(
  operand: string,
): Promise<{ readonly text: string; readonly hint?: Network }> {
  const scanned = decode(await textOperand(operand));
  return { text: scanned.text, hint: networkOf(scanned) };
}
