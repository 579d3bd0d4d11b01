// Asking again. An approval is for the one thing that was refused, and is used up by it.
import { stringifyExact } from '../../core/node/exact-json.ts';
import type { Clock } from '../../core/time.ts';
import { approvalNeeded } from '../errors.ts';

/** As they are now: another tab can change them at any moment. */
export interface GuardSettings {
  /** A practice wallet may have no key to ask for. */
  readonly hasKey: boolean;
  readonly payLimitMsat: bigint | undefined;
}

/** The checks throw `ApprovalNeeded`, unless just this `subject` has been approved since they last did. */
export interface Guard {
  always(subject: unknown): void;
  /** For what could spend any amount. */
  ifLimited(subject: unknown): void;
  ifAboveLimit(msat: bigint, subject: unknown): void;
  /** The person has shown a key. */
  approve(): void;
}

const APPROVAL_LASTS = 120_000;

export function createGuard(clock: Clock, settings: () => GuardSettings): Guard {
  let refused: string | undefined;
  let approved: { readonly subject: string | undefined } | undefined;

  function always(given: unknown): void {
    const subject = stringifyExact([given]);
    const passes = approved?.subject === subject || !settings().hasKey;
    [approved, refused] = [undefined, passes ? undefined : subject];
    if (!passes) throw approvalNeeded();
  }

  return {
    always,
    ifLimited(subject) {
      if (settings().payLimitMsat !== undefined) always(subject);
    },
    ifAboveLimit(msat, subject) {
      if (msat > (settings().payLimitMsat ?? Infinity)) always([msat, subject]);
    },
    approve() {
      const approval = (approved = { subject: refused });
      refused = undefined;
      clock.after(APPROVAL_LASTS, () => {
        if (approved === approval) approved = undefined;
      });
    },
  };
}
