import type { ReactNode } from 'react';
import type { OfferView } from '../../../core/wallet/offers/view.ts';
import { Amount } from '../../amounts/amount.tsx';
import { Copyable } from '../../components/copy.tsx';
import { Await } from '../../components/feedback.tsx';
import { Disclosure, Fact, Facts, List } from '../../components/list.tsx';
import { AwaitRows } from '../../components/paged-rows.tsx';
import { Card, Screen, Section } from '../../components/screen.tsx';
import { Untrusted } from '../../components/untrusted.tsx';
import type { ScreenProps } from '../../routing/router.ts';
import { useWallet, wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { secondsOf, useFormats } from '../../text/formats.ts';
import { PaymentList, usePayments } from '../activity/payment-list.tsx';
import { ShareOffer } from '../away/open-warning.tsx';
import { CardTools } from '../cards/card-tools.tsx';
import { ManageOffer } from './manage.tsx';
import { OfferCode } from './offer-code.tsx';
import { OfferRow } from './offers.screen.tsx';
import { text as termsText } from './terms-text.ts';
import { PriceTag, TermFacts } from './terms.tsx';
import { text } from './text.ts';
import { plainText } from '../../text/plain-text.ts';

export default function OfferPage({ args: [id = ''] }: ScreenProps): ReactNode {
  const t = useText(text);
  const loaded = useWallet(() => wallet.offers.get(id), ['offers', 'status', 'outbox'], id);
  const shown = loaded.value;
  return (
    <Screen
      title={shown?.label ? plainText(shown.label) : t.kinds[shown?.kind ?? 'terms']}
      back="/offers"
      footer={shown && shown.payable !== 'never' && <ShareOffer named offer={shown} />}
    >
      <Await loaded={loaded}>
        {(offer) => (
          <>
            <OfferCode offer={offer} />
            {offer.payable !== 'never' && <CardTools offer={offer} />}
            <Payments offer={offer} />
            <Terms offer={offer} />
            <ManageOffer offer={offer} />
            {offer.replaces && <Earlier id={offer.id} />}
            <Details offer={offer} />
          </>
        )}
      </Await>
    </Screen>
  );
}

function Payments({ offer }: { offer: OfferView }): ReactNode {
  const t = useText(text);
  const payments = usePayments({ offerId: offer.id }, 5);
  const total = offer.received.count > 0 && <Amount msat={offer.received.amountMsat} />;
  return (
    <Section title={t.payments} action={total}>
      <AwaitRows paged={payments} empty={<p className="card muted small">{t.noPayments}</p>}>
        {(rows) => <PaymentList payments={rows} />}
      </AwaitRows>
    </Section>
  );
}

function Terms({ offer: { terms, kind } }: { offer: OfferView }): ReactNode {
  const t = { ...useText(text), ...useText(termsText) };
  if (kind === 'default' || kind === 'compact') return null;
  return (
    <Section title={t.terms}>
      <Card>
        <Facts>
          <Fact label={t.price}>{terms.price ? <PriceTag price={terms.price} /> : t.anyAmount}</Fact>
          <Fact label={t.description}>
            {terms.description && <Untrusted multiline text={terms.description} />}
          </Fact>
          <TermFacts terms={terms} />
        </Facts>
      </Card>
    </Section>
  );
}

function Earlier({ id }: { id: string }): ReactNode {
  const t = useText(text);
  const earlier = useWallet(() => wallet.offers.history(id), ['offers'], id).value ?? [];
  return (
    <Section title={t.earlier}>
      <List>
        {earlier.map((offer) => (
          <OfferRow key={offer.id} offer={offer} />
        ))}
      </List>
    </Section>
  );
}

function Details({ offer }: { offer: OfferView }): ReactNode {
  const t = useText(text);
  const formats = useFormats();
  return (
    <Disclosure title={t.details}>
      <Card>
        <p className="muted small">{t.privacy[offer.start]}</p>
        <Facts>
          <Fact label={t.created}>{formats.dateTime(secondsOf(offer.createdAt))}</Fact>
          <Fact label={t.size}>{t.bytes(offer.bytes)}</Fact>
          <Fact label={t.index}>{offer.index}</Fact>
          <Fact label={t.channel}>{offer.channel}</Fact>
          <Fact label={t.introductionNode}>
            <Copyable short label={t.introductionNode} value={offer.introductionNode} />
          </Fact>
          <Fact label={t.signingKey}>
            <Copyable short label={t.signingKey} value={offer.signingKey} />
          </Fact>
          <Fact label={t.bolt12}>
            <Copyable label={t.bolt12} value={offer.bolt12} />
          </Fact>
        </Facts>
      </Card>
    </Disclosure>
  );
}
