// Who cannot get through to an offer, and the way to mend that.

import { useState, type ReactNode } from 'react';
import type { OfferProblem, OfferView } from '../../../core/wallet/offers/view.ts';
import { Button } from '../../components/button.tsx';
import { CodePanel } from '../../components/code-panel.tsx';
import { FailureNotice, Notice } from '../../components/feedback.tsx';
import { Sheet } from '../../components/sheet.tsx';
import { navigate, pathTo, useRoute } from '../../routing/router.ts';
import { useAction } from '../../state/async.ts';
import { useWallet, wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { ShareOffer } from '../away/open-warning.tsx';
import { text } from './reach-text.ts';
import { text as offersText } from './text.ts';

/** Whether the same code works again once the channels do. */
export function isPassing(problem: OfferProblem | undefined): boolean {
  return (
    problem === 'needs-tor' ||
    problem === 'peers-offline' ||
    problem === 'no-room' ||
    problem === 'no-usable-peer'
  );
}

export function ReachNotice({ offer }: { offer: OfferView }): ReactNode {
  const t = useText(text);
  const { standings } = useText(offersText);
  const { problem, limit, betterWayIn, kind } = offer;
  const mine = useWallet(() => wallet.offers.default(), ['offers']).value;
  const isMine = mine?.id === offer.id;
  const mend =
    betterWayIn && (kind === 'compact' ? <LongerForm card={offer} /> : isMine && <UpdateDefault />);
  if (problem) {
    const title = isPassing(problem) || problem === 'no-channel' ? standings.stalled : standings.broken;
    return (
      <Notice
        tone="warn"
        title={title}
        actions={
          mend || (
            <Button compact to="/doctor">
              {t.check}
            </Button>
          )
        }
      >
        {t.problems[problem]}{' '}
        {(problem === 'unreachable' || problem === 'needs-tor') &&
          (betterWayIn ? !mend && t.replace : t.needsRelay)}
      </Notice>
    );
  }
  if (limit) {
    return (
      <Notice tone="warn" title={t.limited} actions={mend}>
        {t.limits[limit]} {betterWayIn ? !mend && t.replace : t.needsAddress}
      </Notice>
    );
  }
  return isMine && mend ? (
    <Notice title={t.better} actions={mend}>
      {t.betterAbout}
    </Notice>
  ) : null;
}

function UpdateDefault(): ReactNode {
  const t = useText(text);
  const [asking, setAsking] = useState(false);
  const update = useAction(async () => {
    const { id } = await wallet.offers.renewDefault();
    setAsking(false);
    if (useRoute.getState().name === 'offer') navigate(pathTo('offer', id), { replace: true });
  });
  return (
    <>
      <Button compact onClick={() => setAsking(true)}>
        {t.update}
      </Button>
      {asking && (
        <Sheet title={t.update} onClose={() => setAsking(false)}>
          <p>{t.updateAbout}</p>
          <FailureNotice failure={update.failure} />
          <Button kind="primary" busy={update.busy} onClick={update.run}>
            {t.confirmUpdate}
          </Button>
        </Sheet>
      )}
    </>
  );
}

function LongerForm({ card }: { card: OfferView }): ReactNode {
  const t = useText(text);
  const [code, setCode] = useState<string>();
  const lengthen = useAction(async () => setCode((await wallet.offers.lengthen(card.id)).longerForm));
  return (
    <>
      <Button compact busy={lengthen.busy} onClick={lengthen.run}>
        {t.lengthen}
      </Button>
      <FailureNotice failure={lengthen.failure} />
      {code && (
        <Sheet title={t.longerTitle} onClose={() => setCode(undefined)}>
          <p>{t.longerAbout}</p>
          <CodePanel code={code} label={t.longerLabel} variant={card.index} />
          <ShareOffer offer={{ ...card, bolt12: code }} />
        </Sheet>
      )}
    </>
  );
}
