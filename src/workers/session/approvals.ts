// Asking again. An approval is for the one thing that was refused, and is used up by it.
import type { Clock } from '../../core/time.ts';
import { approvalNeeded } from '../errors.ts';

export interface Approvals {
  /** Throws `ApprovalNeeded`, unless just this `subject` has been approved since it last did. */
  demand(subject: string): void;
  /** The person has shown a key. */
  grant(): void;
}

const APPROVAL_LASTS = 120_000;

export function createApprovals(clock: Clock): Approvals {
  let refused: string | undefined;
  let granted: { readonly subject: string | undefined } | undefined;
  return {
    demand(subject) {
      const isApproved = granted?.subject === subject;
      [granted, refused] = [undefined, isApproved ? undefined : subject];
      if (!isApproved) throw approvalNeeded();
    },
    grant() {
      const approval = (granted = { subject: refused });
      refused = undefined;
      clock.after(APPROVAL_LASTS, () => {
        if (granted === approval) granted = undefined;
      });
    },
  };
}
