import { requestChain } from '../../core/bolt12/invoice-request.ts';
import { decode, ScanError } from '../../core/scan/decode.ts';
import type { Scanned } from '../../core/scan/scanned.ts';
import { networkNamed, networkOfChain, type Network } from '../../core/wire/networks.ts';
import { printNotice } from '../../host/output.ts';
import { textOperand } from '../input.ts';
import { ask, isInteractive } from '../prompt.ts';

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

/** Where the text can be read in several ways, a person at a terminal picks one. */
async function chosen(text: string, mayAsk: boolean): Promise<Scanned> {
  try {
    return decode(text);
  } catch (error) {
    const choices = error instanceof ScanError && (error.details.choices as readonly string[] | undefined);
    if (!choices || choices.length === 0 || !mayAsk || !isInteractive()) throw error;
    printNotice(['This text could mean:', ...choices.map((choice, i) => `${i + 1}. ${choice}`)].join('\n'));
    const choice = choices[Number(await ask('Which one? Its number, or nothing to stop:')) - 1];
    if (!choice) throw error;
    return decode(choice);
  }
}

/** An operand, or `-` for standard input, as its clean string. An invalid one is refused before the wallet is opened. */
export async function scannedOperand(
  operand: string,
  { mayAsk = false } = {},
): Promise<{ readonly text: string; readonly hint?: Network }> {
  const scanned = await chosen(await textOperand(operand), mayAsk);
  return { text: scanned.text, hint: networkOf(scanned) };
}
