import { type ReactNode, useState } from 'react';
import { Progress } from '../../components/feedback.tsx';
import { TextField, Toggle } from '../../components/fields.tsx';
import { Disclosure } from '../../components/list.tsx';
import { ConfirmSheet } from '../../components/sheet.tsx';
import { navigate, pathTo } from '../../routing/router.ts';
import { withApproval } from '../../state/approval.ts';
import { useLoad } from '../../state/async.ts';
import { wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { routeChoice, StartChoice } from '../offers/start-choice.tsx';
import { LimitFields, useLimitDrafts } from './limit-fields.tsx';
import { text as payingText } from './paying-text.ts';
import { text } from './text.ts';

const CARD_BYTES = 200;

/** A daily limit starts low: 20,000 sats. */
const FIRST_LIMITS = { dailyLimitMsat: 20_000_000n };

export function CardSize({ bytes }: { bytes: number }): ReactNode {
  const t = useText(text);
  const fits = bytes <= CARD_BYTES;
  return (
    <Progress
      label={(fits ? t.fits : t.tooBig)(bytes, CARD_BYTES)}
      value={bytes}
      max={CARD_BYTES}
      tone={fits ? undefined : 'warn'}
    />
  );
}

export function NewCard({ onClose }: { onClose: () => void }): ReactNode {
  const t = useText(text);
  const [label, setLabel] = useState('');
  const [wantsShort, setShort] = useState(false);
  const [introducer, setIntroducer] = useState<string>();
  const short = useLoad(() => wallet.offers.sizes({ shortForm: true }));
  const paying = useText(payingText);
  const [pays, setPays] = useState(false);
  const drafts = useLimitDrafts(FIRST_LIMITS);
  const shortForm = wantsShort && introducer === undefined;
  const sizes = useLoad(
    async () => wallet.offers.sizes({ ...(await routeChoice(introducer)), shortForm }),
    '',
    `${introducer} ${shortForm}`,
  ).value;
  async function create(): Promise<void> {
    if (pays) {
      const { id } = await withApproval(() =>
        wallet.cards.create({ ...drafts.limits!, label: label.trim() }),
      );
      return navigate(pathTo('card', id));
    }
    const card = await wallet.offers.createCard({
      ...(await routeChoice(introducer)),
      shortForm,
      label: label.trim(),
    });
    navigate(pathTo('offer', card.id));
  }
  return (
    <ConfirmSheet
      title={t.newCard}
      action={t.create}
      disabled={pays && !drafts.limits}
      onConfirm={create}
      onClose={onClose}
    >
      <TextField label={t.name} hint={t.nameAbout} maxLength={80} value={label} onChange={setLabel} />
      <Toggle label={paying.pays} hint={paying.paysAbout} checked={pays} onChange={setPays} />
      {pays ? (
        <LimitFields drafts={drafts} />
      ) : (
        <>
          {sizes && <CardSize bytes={sizes.onCard} />}
          <Toggle
            label={short.value ? t.shortFormOf(short.value.onCard) : t.shortForm}
            hint={short.failure || introducer !== undefined ? t.noShortForm : t.shortFormCatch}
            checked={shortForm}
            disabled={!short.value || introducer !== undefined}
            onChange={setShort}
          />
          <Disclosure title={t.privacy}>
            <StartChoice introducer={introducer} onChange={setIntroducer} />
          </Disclosure>
        </>
      )}
    </ConfirmSheet>
  );
}
