import { Minus, Plus, UserPlus } from 'lucide-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import type { PaymentOrder } from '../../../core/wallet/records/intent.ts';
import { AmountField, useAmountDraft } from '../../amounts/amount-field.tsx';
import { Price, useAmountWords } from '../../amounts/amount.tsx';
import { Button, IconButton } from '../../components/button.tsx';
import { FailureNotice, Notice } from '../../components/feedback.tsx';
import { TextField } from '../../components/fields.tsx';
import { Disclosure, Facts } from '../../components/list.tsx';
import { Card, Screen } from '../../components/screen.tsx';
import { Redirect } from '../../routing/redirect.tsx';
import { navigate, pathTo } from '../../routing/router.ts';
import { useAction, useAfter, useLoad } from '../../state/async.ts';
import { useWallet, wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { useFormats } from '../../text/formats.ts';

import { ContactSheet } from '../contacts/contact-sheet.tsx';
import { useIsOffline } from '../home/link-status.tsx';
import { PriceTag, TermFacts } from '../offers/terms.tsx';
import { AlreadySubscribed } from '../subscriptions/already-subscribed.tsx';
import { Bill } from './bill.tsx';
import { Decoded } from './decoded.tsx';
import { SaveForLater } from './save-for-later.tsx';
import { type Paying, prepareOrder, usePaying } from './start.ts';
import { text } from './text.ts';

const USUAL_ANSWER_MS = 4000;

export default function Pay(): ReactNode {
  const { paying } = usePaying();
  return paying ? <Order key={paying.order.text} {...paying} /> : <Redirect from="pay" to="/scan" />;
}

function readQuantity(typed: string, most: bigint): bigint | undefined {
  const quantity = /^\d{1,15}$/.test(typed.trim()) ? BigInt(typed) : 0n;
  return quantity > 0n && (most === 0n || quantity <= most) ? quantity : undefined;
}

function Order({ order: given, review, draftId }: Paying): ReactNode {
  const t = useText(text);
  const words = useAmountWords();
  const offline = useIsOffline();
  const { terms, kind, longestNote, leastMsat, mostMsat } = review;
  const amount = useAmountDraft(given.amountMsat ?? review.suggestedMsat);
  const tip = useAmountDraft(given.tipMsat);
  const [typedQuantity, setQuantity] = useState(String(given.quantity ?? 1));
  const [note, setNote] = useState(given.note ?? '');
  const [saving, setSaving] = useState(false);
  const contactName = useWallet(() => wallet.contacts.list(), ['contacts']).value?.find(
    ({ address }) => address.toLowerCase() === given.text.toLowerCase(),
  )?.name;
  const quantity =
    terms.quantityMax === undefined ? undefined : readQuantity(typedQuantity, terms.quantityMax);
  const noteTooLong = new TextEncoder().encode(note).length > longestNote;
  const [another, setAnother] = useState(given.anotherSubscription ?? false);
  const complete =
    (review.subscriptionId === undefined || another) &&
    (terms.price || amount.msat) &&
    tip.settled &&
    !noteTooLong &&
    (quantity || terms.quantityMax === undefined);
  const order: PaymentOrder = {
    text: given.text,
    anotherSubscription: another || undefined,
    amountMsat: terms.price ? undefined : amount.msat,
    tipMsat: tip.msat,
    quantity,
    note: note || undefined,
  };
  const shown = useIsShown();
  const prepare = useAction(async () => {
    const { id } = await prepareOrder(order, draftId);
    // An answer can take a minute, and the person may have gone elsewhere by then.
    if (!shown.current) return draftId ?? wallet.payments.discard(id);
    usePaying.setState({ paying: { order, review, draftId } });
    return navigate(pathTo('confirm', id), { replace: true });
  });
  const slow = useAfter(USUAL_ANSWER_MS, prepare.busy);
  const footer = offline ? (
    <SaveForLater order={complete ? order : undefined} id={draftId} />
  ) : (
    <Button submit kind="primary" busy={prepare.busy} disabled={!complete}>
      {prepare.busy && kind !== 'keysend' ? t.asking : t.review}
    </Button>
  );
  const range =
    leastMsat !== undefined && mostMsat !== undefined
      ? t.between(words(leastMsat), words(mostMsat))
      : undefined;
  const noteField = longestNote > 0 && (
    <TextField
      label={t.note}
      hint={t.noteAbout}
      error={noteTooLong && t.noteTooLong}
      value={note}
      onChange={setNote}
    />
  );
  const { issuer, quantityMax: _, ...otherTerms } = terms;
  return (
    <Screen
      title={terms.recurrence ? t.subscribe : t.title}
      back="/"
      actions={
        kind !== 'invoice' &&
        contactName === undefined && (
          <IconButton icon={UserPlus} label={t.saveContact} onClick={() => setSaving(true)} />
        )
      }
      footer={footer}
      onSubmit={() => complete && !offline && prepare.run()}
    >
      <Bill
        description={terms.description}
        payee={contactName ?? review.payee ?? issuer ?? (kind === 'keysend' ? review.nodeId : undefined)}
      >
        {terms.price && <PriceTag large price={terms.price} />}
        {terms.price && 'msat' in terms.price && <Price msat={terms.price.msat} />}
        {terms.price && terms.quantityMax !== undefined && <span className="muted small">{t.each}</span>}
      </Bill>
      {kind === 'offer' && <OwnOffer code={given.text} />}
      {review.subscriptionId && (
        <AlreadySubscribed subscriptionId={review.subscriptionId} another={another} onChange={setAnother} />
      )}
      {!terms.price && <AmountField large label={t.amount} hint={range} draft={amount} />}
      {terms.quantityMax !== undefined && (
        <Quantity typed={typedQuantity} most={terms.quantityMax} onChange={setQuantity} />
      )}
      {(terms.recurrence || terms.expiresAt !== undefined) && (
        <Card>
          <Facts>
            <TermFacts terms={otherTerms} />
          </Facts>
        </Card>
      )}
      {noteField}
      <div>
        {terms.price && kind === 'offer' && (
          <Disclosure title={t.addTip} open={given.tipMsat !== undefined || undefined}>
            <AmountField label={t.tip} draft={tip} />
          </Disclosure>
        )}
        <Disclosure title={t.details}>
          {issuer && <p className="field-note">{t.issuerUnchecked}</p>}
          <Decoded code={given.text} />
        </Disclosure>
      </div>
      {offline && <Notice tone="warn">{t.offline}</Notice>}
      {slow && (
        <output>
          <Notice>{t.stillAsking}</Notice>
        </output>
      )}
      <FailureNotice failure={prepare.failure} />
      {saving && (
        <ContactSheet
          contact={{ name: review.payee ?? issuer ?? '', address: given.text }}
          onClose={() => setSaving(false)}
        />
      )}
    </Screen>
  );
}

/** Scanning one's own card is the quickest way to its page. */
function OwnOffer({ code }: { code: string }): ReactNode {
  const t = useText(text);
  const offer = useLoad(() => wallet.offers.lookUp(code), code).value;
  return (
    offer && (
      <Notice
        title={t.ownOffer}
        actions={
          <Button compact to={pathTo('offer', offer.id)}>
            {t.openOffer}
          </Button>
        }
      />
    )
  );
}

function useIsShown(): { readonly current: boolean } {
  const shown = useRef(true);
  useEffect(() => () => void (shown.current = false), []);
  return shown;
}

function Quantity({
  typed,
  most,
  onChange,
}: {
  typed: string;
  most: bigint;
  onChange: (typed: string) => void;
}): ReactNode {
  const t = useText(text);
  const formats = useFormats();
  const quantity = readQuantity(typed, most);
  const limit = most === 0n ? t.anyQuantity : t.quantityUpTo(formats.number(most));
  const step = (by: bigint): void =>
    onChange(String(readQuantity(String((quantity ?? 0n) + by), most) ?? quantity ?? 1));
  return (
    <TextField
      label={t.quantity}
      inputMode="numeric"
      hint={limit}
      error={quantity === undefined && limit}
      value={typed}
      onChange={onChange}
      trailing={
        <span className="stepper">
          <IconButton icon={Minus} label={t.fewer} onClick={() => step(-1n)} />
          <IconButton icon={Plus} label={t.more} onClick={() => step(1n)} />
        </span>
      }
    />
  );
}
