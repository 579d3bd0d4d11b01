import { CalendarDays, Gauge, Globe } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { AmountField, useAmountDraft } from '../../amounts/amount-field.tsx';
import { useAmountWords } from '../../amounts/amount.tsx';
import { Await } from '../../components/feedback.tsx';
import { SelectField } from '../../components/fields.tsx';
import { List, Row } from '../../components/list.tsx';
import { Screen, Section } from '../../components/screen.tsx';
import { ConfirmSheet } from '../../components/sheet.tsx';
import { withApproval } from '../../state/approval.ts';
import { RETRY_SECONDS, setPreferences, usePreferences } from '../../state/preferences.ts';
import { useWallet, wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { useFormats } from '../../text/formats.ts';
import { text } from './limits-text.ts';
import { ResolverSheet } from './resolver-sheet.tsx';

const LIMITS = [
  ['paymentLimitMsat', Gauge],
  ['dailyLimitMsat', CalendarDays],
] as const;
type Limit = (typeof LIMITS)[number][0];

export default function Limits(): ReactNode {
  const t = useText(text);
  const words = useAmountWords();
  const loaded = useWallet(() => wallet.settings.get(), ['settings']);
  const [sheet, setSheet] = useState<Limit | 'resolver'>();
  const close = (): void => setSheet(undefined);
  return (
    <Screen title={t.title} back="/settings">
      <Await loaded={loaded}>
        {(settings) => (
          <>
            <Section title={t.limits}>
              <List>
                {LIMITS.map(([limit, icon]) => (
                  <Row
                    key={limit}
                    icon={icon}
                    title={t.names[limit]}
                    detail={settings[limit] === undefined ? t.noLimit : words(settings[limit])}
                    onClick={() => setSheet(limit)}
                  />
                ))}
              </List>
              <p className="field-note">{t.limitsAbout}</p>
            </Section>
            <Section title={t.paying}>
              <List>
                <Row
                  icon={Globe}
                  title={t.resolver}
                  detail={settings.resolverUrl ? new URL(settings.resolverUrl).host : t.nobody}
                  onClick={() => setSheet('resolver')}
                />
              </List>
            </Section>
            <RetryField />
            {sheet === 'resolver' && <ResolverSheet current={settings.resolverUrl} onClose={close} />}
            {sheet && sheet !== 'resolver' && (
              <LimitSheet limit={sheet} msat={settings[sheet]} onClose={close} />
            )}
          </>
        )}
      </Await>
    </Screen>
  );
}

function RetryField(): ReactNode {
  const t = useText(text);
  const formats = useFormats();
  const seconds = usePreferences((preferences) => preferences.retrySeconds);
  const options = RETRY_SECONDS.map((span) => ({ value: String(span), label: formats.duration(span) }));
  return (
    <SelectField
      label={t.retry}
      hint={t.retryAbout}
      value={String(seconds)}
      options={options}
      onChange={(chosen) => setPreferences({ retrySeconds: Number(chosen) })}
    />
  );
}

function LimitSheet(props: { limit: Limit; msat: bigint | undefined; onClose: () => void }): ReactNode {
  const t = useText(text);
  const draft = useAmountDraft(props.msat);
  return (
    <ConfirmSheet
      title={t.names[props.limit]}
      action={t.save}
      disabled={!draft.settled}
      onConfirm={() => withApproval(() => wallet.settings.update({ [props.limit]: draft.msat }))}
      onClose={props.onClose}
    >
      <AmountField label={t.most} hint={t.mostAbout} draft={draft} />
    </ConfirmSheet>
  );
}
