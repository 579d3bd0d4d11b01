import { chargeCard, chargeWithPin } from './charge.ts';
import { ownerOfChip } from './chips.ts';
import { createPayingCard, setCardLimits, wouldRaiseLimits } from './limits.ts';
import { claimChip, linkCard } from './link.ts';
import { pretendTap } from './pretend.ts';
import { handToProgrammer } from './programmer.ts';
import { getCard, listCards } from './view.ts';
import { claimWithdrawal, withdrawalTerms } from './withdraw.ts';

/** A card is in the offer book: `offers.pause`, `resume` and `revoke` freeze, unfreeze and end it. */
export const cards = {
  create: createPayingCard,
  list: listCards,
  get: getCard,
  setLimits: setCardLimits,
  wouldRaise: wouldRaiseLimits,
  link: linkCard,
  claimChip,
  ownerOfChip,
  handToProgrammer,
  pretendTap,
  charge: chargeCard,
  chargeWithPin,
};

export const withdrawals = { terms: withdrawalTerms, claim: claimWithdrawal };
