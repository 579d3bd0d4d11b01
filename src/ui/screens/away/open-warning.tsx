// Before a code leaves the screen: whether whoever gets it will be able to pay.
import { Moon, Server } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { OfferView } from '../../../core/wallet/offers/view.ts';
import { Button } from '../../components/button.tsx';
import { CopyAndShare, type Caution } from '../../components/code-panel.tsx';
import { FailureNotice } from '../../components/feedback.tsx';
import { Sheet } from '../../components/sheet.tsx';
import { navigate, pathTo } from '../../routing/router.ts';
import { useAction } from '../../state/async.ts';
import { wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { useIsUnconfirmed } from './answerer.ts';
import { text } from './text.ts';

/** `before` runs an action at once, or once the person has read `sheet`. They are asked once for each offer on screen. */
export function useOpenWarning(offer: OfferView): { before: Caution['before']; sheet: ReactNode } {
  const [waiting, setWaiting] = useState<{ readonly action: () => void }>();
  const [accepted, setAccepted] = useState<string>();
  const isSafe = offer.payable === 'always' || accepted === offer.id;
  const goOn = (): void => {
    setAccepted(offer.id);
    setWaiting(undefined);
    waiting?.action();
  };
  return {
    before: (action) => (isSafe ? action() : setWaiting({ action })),
    sheet: waiting && <OpenWarning offer={offer} onGoOn={goOn} onClose={() => setWaiting(undefined)} />,
  };
}

interface WarningProps {
  readonly offer: OfferView;
  readonly onGoOn: () => void;
  readonly onClose: () => void;
}

function OpenWarning({ offer, onGoOn, onClose }: WarningProps): ReactNode {
  const t = useText(text);
  const isUnconfirmed = useIsUnconfirmed(offer);
  const onNode = useAction(async () => {
    const { id } = await wallet.offers.createOnNode({ ...offer.terms, label: offer.label });
    onClose();
    navigate(pathTo('offer', id));
  });
  if (isUnconfirmed) {
    return (
      <Sheet title={t.warning.unconfirmed} onClose={onClose}>
        <p>{t.warning.unconfirmedAbout}</p>
        <Button kind="primary" onClick={onGoOn}>
          {t.warning.goOn}
        </Button>
      </Sheet>
    );
  }
  return (
    <Sheet title={t.warning.title} onClose={onClose}>
      <p>{t.warning.about}</p>
      <Button kind="primary" icon={Server} busy={onNode.busy} onClick={onNode.run}>
        {t.warning.useNode}
      </Button>
      <p className="muted small">{t.nodeOfferAbout}</p>
      <FailureNotice failure={onNode.failure} />
      {offer.start !== 'public-node' && (
        <Button icon={Moon} to="/away">
          {t.title}
        </Button>
      )}
      <Button onClick={onGoOn}>{t.warning.goOn}</Button>
    </Sheet>
  );
}

/** `named` sends the offer's description, or its label once the owner has seen that. */
export function ShareOffer({ offer, named }: { offer: OfferView; named?: boolean }): ReactNode {
  const t = useText(text);
  const { before, sheet } = useOpenWarning(offer);
  const isUnconfirmed = useIsUnconfirmed(offer);
  const copied = offer.payable === 'always' || isUnconfirmed ? undefined : t.warning.copied;
  const names = named && { name: offer.terms.description, label: offer.label };
  return (
    <>
      <CopyAndShare value={offer.bolt12} caution={{ before, copied }} {...names} />
      {sheet}
    </>
  );
}
