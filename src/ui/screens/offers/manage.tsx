import { AtSign, Ban, FileText, Pause, Pencil, RefreshCw } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { OfferView } from '../../../core/wallet/offers/view.ts';
import { Button } from '../../components/button.tsx';
import { Copyable } from '../../components/copy.tsx';
import { FailureNotice } from '../../components/feedback.tsx';
import { SelectField, TextField } from '../../components/fields.tsx';
import { List, Row } from '../../components/list.tsx';
import { Section } from '../../components/screen.tsx';
import { ConfirmSheet, Sheet } from '../../components/sheet.tsx';
import { navigate, pathTo } from '../../routing/router.ts';
import { useAction } from '../../state/async.ts';
import { wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { useFormats } from '../../text/formats.ts';
import { text } from './manage-text.ts';

interface SheetProps {
  readonly offer: OfferView;
  readonly onClose: () => void;
}

const GRACE_SECONDS = [86_400, 7 * 86_400, 30 * 86_400];

function fitsInvoice({ terms: { price, singleUse, recurrence, quantityMax } }: OfferView): boolean {
  return !(price && 'currency' in price) && !singleUse && !recurrence && quantityMax === undefined;
}

export function ManageOffer({ offer }: { offer: OfferView }): ReactNode {
  const t = useText(text);
  const [open, setOpen] = useState<'rename' | 'name' | 'replace' | 'revoke'>();
  const pause = useAction(() => wallet.offers.pause(offer.id).then(() => scrollTo(0, 0)));
  const sheet = { offer, onClose: () => setOpen(undefined) };
  const { status } = offer.state;
  const live = offer.payable !== 'never' && status === 'active';
  return (
    <Section title={t.manage}>
      <List>
        <Row icon={Pencil} title={t.rename} onClick={() => setOpen('rename')} />
        {live && fitsInvoice(offer) && (
          <Row
            icon={FileText}
            title={t.withInvoice}
            detail={t.withInvoiceAbout}
            to={pathTo('invoice', offer.id)}
          />
        )}
        {live && <Row icon={AtSign} title={t.name} detail={t.nameAbout} onClick={() => setOpen('name')} />}
        {live && <Row icon={Pause} title={t.pause} detail={t.pauseAbout} onClick={pause.run} />}
        {offer.kind !== 'node' && !offer.replacedBy && (
          <Row
            icon={RefreshCw}
            title={t.replace}
            detail={t.replaceAbout}
            onClick={() => setOpen('replace')}
          />
        )}
        {(status !== 'revoked' || offer.payable !== 'never') && (
          <Row
            icon={Ban}
            tone="bad"
            title={t.revoke}
            detail={t.revokeAbout}
            onClick={() => setOpen('revoke')}
          />
        )}
      </List>
      <FailureNotice failure={pause.failure} />
      {open === 'rename' && <Rename {...sheet} />}
      {open === 'name' && <DnsRecord {...sheet} />}
      {(open === 'revoke' || open === 'replace') && <Retire {...sheet} replace={open === 'replace'} />}
    </Section>
  );
}

function Rename({ offer, onClose }: SheetProps): ReactNode {
  const t = useText(text);
  const [label, setLabel] = useState(offer.label);
  return (
    <ConfirmSheet
      title={t.rename}
      action={t.save}
      onConfirm={() => wallet.offers.rename(offer.id, label.trim())}
      onClose={onClose}
    >
      <TextField label={t.label} hint={t.labelAbout} maxLength={80} value={label} onChange={setLabel} />
    </ConfirmSheet>
  );
}

function Retire({ offer, replace, onClose }: SheetProps & { replace: boolean }): ReactNode {
  const t = useText(text);
  const formats = useFormats();
  const [grace, setGrace] = useState('0');
  async function retire(): Promise<void> {
    const options = { graceSeconds: Number(grace) };
    if (replace) navigate(pathTo('offer', (await wallet.offers.rotate(offer.id, options)).id), { replace });
    else await wallet.offers.revoke(offer.id, options);
    scrollTo(0, 0);
  }
  const later = GRACE_SECONDS.map((seconds) => ({
    value: String(seconds),
    label: t.after(formats.duration(seconds)),
  }));
  return (
    <ConfirmSheet
      title={replace ? t.replace : t.revoke}
      action={replace ? t.replaceNow : t.revokeNow}
      danger
      onConfirm={retire}
      onClose={onClose}
    >
      <p>{replace ? t.replaceWarning : t.revokeWarning}</p>
      {offer.payable !== 'never' && (
        <SelectField
          label={t.stops}
          hint={t.graceAbout}
          value={grace}
          options={[{ value: '0', label: t.now }, ...later]}
          onChange={setGrace}
        />
      )}
    </ConfirmSheet>
  );
}

function DnsRecord({ offer, onClose }: SheetProps): ReactNode {
  const t = useText(text);
  const [name, setName] = useState('');
  const [record, setRecord] = useState<string>();
  const make = useAction(async () => setRecord(await wallet.offers.dnsRecord(offer.id, name)));
  return (
    <Sheet title={t.name} onClose={onClose} onSubmit={make.run}>
      <TextField
        code
        label={t.yourName}
        placeholder="name@example.com"
        inputMode="email"
        hint={t.nameHint}
        value={name}
        onChange={(typed) => {
          setName(typed);
          setRecord(undefined);
        }}
      />
      <FailureNotice failure={make.failure} />
      {record ? (
        <Copyable label={t.record} value={record} />
      ) : (
        <Button submit kind="primary" busy={make.busy}>
          {t.showRecord}
        </Button>
      )}
    </Sheet>
  );
}
