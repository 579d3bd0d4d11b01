import { type ReactNode, useState } from 'react';
import { Button } from '../../components/button.tsx';
import { FailureNotice } from '../../components/feedback.tsx';
import { Choices, SelectField, TextField, type TextFieldProps, Toggle } from '../../components/fields.tsx';
import { Disclosure } from '../../components/list.tsx';
import { Screen } from '../../components/screen.tsx';
import { navigate, pathTo, type ScreenProps } from '../../routing/router.ts';
import { useAction, useLoad } from '../../state/async.ts';
import { wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { nowSeconds } from '../../text/formats.ts';
import { NeedsNode, useLinkState } from '../home/link-status.tsx';
import { text } from './form-text.ts';
import { EMPTY_FORM, faultsOf, type FormFaults, type OfferForm, termsOf, UNITS } from './offer-form.ts';
import { usePriceDraft } from './price-field.tsx';
import { routeChoice, StartChoice } from './start-choice.tsx';

type KeysOf<Value> = {
  [Key in keyof OfferForm]: OfferForm[Key] extends Value ? Key : never;
}[keyof OfferForm];

interface Binding {
  readonly form: OfferForm;
  readonly change: (change: Partial<OfferForm>) => void;
  readonly field: (key: KeysOf<string>) => Pick<TextFieldProps, 'value' | 'onChange' | 'error'>;
  readonly toggle: (key: KeysOf<boolean>) => { checked: boolean; onChange: (checked: boolean) => void };
}

export default function NewOffer({ args: [heldBy] }: ScreenProps): ReactNode {
  const t = useText(text);
  const { fields: priceFields, price, settled } = usePriceDraft();
  const [form, setForm] = useState(EMPTY_FORM);
  const [faults, setFaults] = useState<FormFaults>({});
  const [holder, setHolder] = useState<'wallet' | 'node'>(heldBy === 'node' ? 'node' : 'wallet');
  const link = useLinkState();
  const [introducer, setIntroducer] = useState<string>();
  const change = (changed: Partial<OfferForm>): void => setForm({ ...form, ...changed });
  const binding: Binding = {
    form,
    change,
    field: (key) => ({
      value: form[key],
      onChange: (value) => change({ [key]: value }),
      error: faults[key] && t.faults[faults[key]],
    }),
    toggle: (key) => ({ checked: form[key], onChange: (checked) => change({ [key]: checked }) }),
  };
  const create = useAction(async () => {
    const found = faultsOf(form, nowSeconds());
    setFaults(found);
    if (Object.keys(found).length > 0) return;
    const options = { ...termsOf(form, price), label: form.label.trim() };
    const offer = await (holder === 'node'
      ? wallet.offers.createOnNode(options)
      : wallet.offers.create({ ...options, ...(await routeChoice(introducer)) }));
    navigate(pathTo('offer', offer.id), { replace: true });
  });
  if (link === 'none')
    return (
      <Screen title={t.title} back="/offers">
        <NeedsNode />
      </Screen>
    );
  const footer = (
    <Button submit kind="primary" busy={create.busy} disabled={!settled}>
      {t.create}
    </Button>
  );
  return (
    <Screen title={t.title} back="/offers" footer={footer} onSubmit={create.run}>
      {priceFields}
      <TextField label={t.description} hint={t.descriptionAbout} {...binding.field('description')} />
      <div>
        <Disclosure title={t.moreTerms} open={Object.keys(faults).length > 0 || undefined}>
          <MoreTerms {...binding} />
        </Disclosure>
        <Disclosure title={t.availability} open={heldBy === 'node' || undefined}>
          <HolderChoice value={holder} onChange={setHolder} />
          {holder === 'wallet' && <StartChoice introducer={introducer} onChange={setIntroducer} />}
        </Disclosure>
      </div>
      <FailureNotice failure={create.failure} />
    </Screen>
  );
}

function HolderChoice(props: {
  value: 'wallet' | 'node';
  onChange: (holder: 'wallet' | 'node') => void;
}): ReactNode {
  const t = useText(text);
  const delegated = useLoad(() => wallet.offers.pluginStatus()).value === 'active';
  const options = [
    { value: 'wallet', label: t.byWallet, hint: delegated ? t.byPluginAbout : t.byWalletAbout },
    { value: 'node', label: t.byNode, hint: t.byNodeAbout },
  ] as const;
  return <Choices label={t.heldBy} options={options} {...props} />;
}

function MoreTerms(binding: Binding): ReactNode {
  const t = useText(text);
  const { form, field, toggle } = binding;
  return (
    <>
      <TextField label={t.label} hint={t.labelAbout} maxLength={80} {...field('label')} />
      <TextField label={t.issuer} hint={t.issuerAbout} {...field('issuer')} />
      <TextField type="datetime-local" label={t.expires} hint={t.expiresAbout} {...field('expires')} />
      <Toggle label={t.several} hint={t.severalAbout} {...toggle('several')} />
      {form.several && (
        <TextField inputMode="numeric" label={t.quantityMax} hint={t.noLimit} {...field('quantityMax')} />
      )}
      {!form.repeats && <Toggle label={t.singleUse} hint={t.singleUseAbout} {...toggle('singleUse')} />}
      <Toggle label={t.repeats} hint={t.repeatsAbout} {...toggle('repeats')} />
      {form.repeats && <Recurrence {...binding} />}
    </>
  );
}

function Recurrence({ form, field, toggle, change }: Binding): ReactNode {
  const t = useText(text);
  const units = (Object.keys(UNITS) as OfferForm['unit'][]).map((value) => ({
    value,
    label: t.units[value],
  }));
  return (
    <>
      <div className="columns">
        <TextField inputMode="numeric" label={t.every} {...field('every')} />
        <SelectField label={t.unit} value={form.unit} options={units} onChange={(unit) => change({ unit })} />
      </div>
      <TextField inputMode="numeric" label={t.periods} hint={t.noLimit} {...field('periods')} />
      <TextField type="datetime-local" label={t.base} hint={t.baseAbout} {...field('base')} />
      {form.base === '' ? (
        <Toggle label={t.optional} hint={t.optionalAbout} {...toggle('optional')} />
      ) : (
        <Toggle label={t.proportional} hint={t.proportionalAbout} {...toggle('proportional')} />
      )}
      <div className="columns">
        <TextField inputMode="numeric" label={t.hoursBefore} {...field('hoursBefore')} />
        <TextField inputMode="numeric" label={t.hoursAfter} {...field('hoursAfter')} />
      </div>
      <p className="field-note">{t.windowAbout}</p>
    </>
  );
}
