// Who looks names up. A resolver sees each name, so none is used until the person has chosen one.
import { hasCode, TenderError } from '../../core/errors.ts';
import { DEFAULT_RESOLVER } from '../../core/names/resolve.ts';
import type { WalletCalls } from '../../core/wallet/wallet.ts';
import { printNotice } from '../../host/output.ts';
import { ask, isInteractive } from '../prompt.ts';
import { setting } from '../settings.ts';

export const RESOLVER_FLAG = {
  type: 'string',
  value: 'URL',
  help: 'a DNS-over-HTTPS resolver for names; it is remembered',
} as const;

export async function rememberResolver(wallet: WalletCalls, flag: string | undefined): Promise<void> {
  const resolverUrl = flag ?? setting('TENDER_RESOLVER');
  if (resolverUrl) await wallet.settings.update({ resolverUrl });
}

/** At a terminal, the first name that `work` meets asks who may look it up. */
export async function askingForResolver<Result>(
  wallet: WalletCalls,
  work: () => Promise<Result>,
  { yes }: { readonly yes?: boolean } = {},
): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (!hasCode(error, 'NoResolver')) throw error;
    const withFlag = new TenderError(
      error.code,
      `${error.message} Give --resolver URL, such as ${DEFAULT_RESOLVER}.`,
    );
    if (yes || !isInteractive()) throw withFlag;
    printNotice('A name needs a DNS-over-HTTPS resolver, which sees each name that is looked up.');
    const answer = (await ask(`Type a resolver's URL, or y for ${DEFAULT_RESOLVER}:`)).trim();
    if (/^(?:no?)?$/i.test(answer)) throw withFlag;
    await wallet.settings.update({ resolverUrl: /^y(?:es)?$/i.test(answer) ? DEFAULT_RESOLVER : answer });
    return work();
  }
}
