/** An offer, a request, a BOLT 11 invoice, an LNURL or a name: what a wallet can act on. */
const LIGHTNING = /^(?:(?:ln[or]|lnurl|ln(?:bc|tb|tbs|bcrt)(?:\d+[munp]?)?)1[a-z\d]+|[\w.+-]+@[\w.-]+)$/i;

/** The address that opens `code` in whichever wallet a phone has. Undefined for any other text. */
export function walletLink(code: string): string | undefined {
  if (/^(?:lightning|bitcoin):\S+$/i.test(code)) return code;
  const bare = code.replace(/^₿/, '');
  return LIGHTNING.test(bare) ? `lightning:${bare}` : undefined;
}
