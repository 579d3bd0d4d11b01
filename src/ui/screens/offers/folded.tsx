import type { ReactNode } from 'react';
import type { OfferView } from '../../../core/wallet/offers/view.ts';
import { Disclosure } from '../../components/list.tsx';
import { useText } from '../../text/catalogue.ts';
import { text } from './folded-text.ts';

/** One that its node may still answer, in a grace period or for not having heard, stays in sight. */
const isOver = ({ state, payable, awaitingNode }: OfferView): boolean =>
  state.status === 'revoked' && payable === 'never' && !awaitingNode;

interface FoldedProps {
  readonly offers: readonly OfferView[];
  /** Draws a list. `isMain` is false for the one that is folded away. */
  readonly children: (offers: readonly OfferView[], isMain: boolean) => ReactNode;
}

/** Offers in use, and under a fold those that were revoked. One that was replaced is on its successor's page. */
export function RevokedFolded({ offers, children }: FoldedProps): ReactNode {
  const t = useText(text);
  const listed = offers.filter(({ replacedBy }) => !replacedBy);
  const revoked = listed.filter(isOver);
  return (
    <>
      {children(
        listed.filter((offer) => !isOver(offer)),
        true,
      )}
      {revoked.length > 0 && (
        <Disclosure title={t.revoked(revoked.length)}>{children(revoked, false)}</Disclosure>
      )}
    </>
  );
}
