// What an offer is called, and whether it can be paid.

import { Ban, Infinity as Always, Smartphone } from 'lucide-react';
import type { ReactNode } from 'react';
import type { OfferView } from '../../../core/wallet/offers/view.ts';
import { Button } from '../../components/button.tsx';
import { FailureNotice, Notice } from '../../components/feedback.tsx';
import { Link } from '../../routing/link.tsx';
import { navigate, pathTo, useRoute } from '../../routing/router.ts';
import { useAction } from '../../state/async.ts';
import { wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { nowSeconds, secondsOf, useFormats } from '../../text/formats.ts';
import { plainText } from '../../text/plain-text.ts';
import { useIsUnconfirmed } from '../away/answerer.ts';
import { text as awayText } from '../away/text.ts';
import { InDoubt } from '../backup/in-doubt.tsx';
import { isPassing, ReachNotice } from './reach-notice.tsx';
import { text } from './text.ts';

export function useOfferName(): (offer: OfferView) => string {
  const t = useText(text);
  return ({ label, terms, kind }) => plainText(label || terms.description || t.kinds[kind]);
}

export function standingOf({ state, ended, problem, payable }: OfferView): keyof typeof text.en.standings {
  if (state.status !== 'active') return state.status;
  if (ended) return ended;
  if (isPassing(problem) || problem === 'no-channel') return 'stalled';
  return payable === 'never' || problem ? 'broken' : payable;
}

export function Availability({ offer }: { offer: OfferView }): ReactNode {
  const t = useText(text);
  const away = useText(awayText);
  if (useIsUnconfirmed(offer)) return <p className="muted small">{away.warning.unconfirmed}</p>;
  const Icon = { always: Always, 'while-open': Smartphone, never: Ban }[offer.payable];
  return (
    <p className="muted small">
      <Icon size={14} aria-hidden />
      {offer.payable === 'while-open' && offer.start !== 'public-node' ? (
        <Link to="/away">{t.payable[offer.payable]}</Link>
      ) : (
        t.payable[offer.payable]
      )}
    </p>
  );
}

/** Everything that keeps an offer from being paid, each with its way forward. */
export function OfferNotices({ offer }: { offer: OfferView }): ReactNode {
  const t = useText(text);
  const formats = useFormats();
  const resume = useAction(() => wallet.offers.resume(offer.id));
  const renew = useAction(async () => {
    const { id } = await wallet.offers.rotate(offer.id);
    if (useRoute.getState().name === 'offer') navigate(pathTo('offer', id), { replace: true });
  });
  const { state, ended, replacedBy } = offer;
  const resumeButton = (words: string): ReactNode => (
    <Button compact busy={resume.busy} onClick={resume.run}>
      {words}
    </Button>
  );
  const successor = replacedBy ? (
    <Button compact to={pathTo('offer', replacedBy)}>
      {t.seeSuccessor}
    </Button>
  ) : (
    offer.kind !== 'node' &&
    !ended && (
      <Button compact busy={renew.busy} onClick={renew.run}>
        {t.renew}
      </Button>
    )
  );
  return (
    <>
      {state.status === 'paused' && (
        <Notice tone="warn" title={t.standings.paused} actions={resumeButton(t.resume)}>
          {t.pausedAbout}
        </Notice>
      )}
      {state.status === 'found' && (
        <Notice tone="warn" title={t.foundTitle} actions={resumeButton(t.activate)}>
          {t.foundAbout}
        </Notice>
      )}
      {state.status === 'revoked' && (
        <Notice icon={Ban} title={t.standings.revoked} actions={successor}>
          {secondsOf(state.until) > nowSeconds()
            ? t.graceUntil(formats.dateTime(secondsOf(state.until)))
            : t.revokedAbout}
        </Notice>
      )}
      {offer.awaitingNode && state.status !== 'active' && (
        <Notice tone="warn" title={t.notInForce}>
          {t.notInForceAbout}
        </Notice>
      )}
      {offer.inDoubt && state.status === 'active' && <InDoubt />}
      {ended && <Notice title={t.standings[ended]} />}
      {state.status !== 'revoked' && !ended && <ReachNotice offer={offer} />}
      <FailureNotice failure={resume.failure ?? renew.failure} />
    </>
  );
}

export function StoppedOffers({
  offers = [],
  linked,
}: {
  offers: readonly OfferView[] | undefined;
  linked?: boolean;
}): ReactNode {
  const t = useText(text);
  const count = offers.filter((offer) => standingOf(offer) === 'broken').length;
  if (count === 0) return null;
  return (
    <Notice
      tone="warn"
      actions={
        linked && (
          <Button compact to="/offers">
            {t.seeWhich}
          </Button>
        )
      }
    >
      {t.someStopped(count)}
    </Notice>
  );
}
