import type { ReactNode } from 'react';
import { Await } from '../../components/feedback.tsx';
import { Screen } from '../../components/screen.tsx';
import { Redirect } from '../../routing/redirect.tsx';
import type { ScreenProps } from '../../routing/router.ts';
import { useWallet, wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { Paid, Pending } from './outcome.tsx';
import { QuoteForm } from './quote-form.tsx';
import { text } from './text.ts';

/** One stored intent, from its quote to its outcome. A reload comes back to the same one. */
export default function Confirm({ args: [id = ''] }: ScreenProps): ReactNode {
  const t = useText(text);
  const loaded = useWallet(() => wallet.payments.get(id), ['payments'], id);
  const intent = loaded.value;
  if (!intent)
    return (
      <Screen title={t.title} back="/">
        <Await loaded={loaded}>{() => null}</Await>
      </Screen>
    );
  if (intent.status === 'draft') return <Redirect from="confirm" to="/" />;
  if (intent.status === 'paid') return <Paid intent={intent} />;
  if (intent.status === 'pending') return <Pending intent={intent} />;
  return (
    <QuoteForm
      key={`${intent.status} ${intent.quote.paymentHash}`}
      intent={intent}
      onSettled={loaded.reload}
    />
  );
}
