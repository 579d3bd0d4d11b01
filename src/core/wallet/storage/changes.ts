// Hints that something is worth reading again. Unlike events they are not stored, and may be missed.

export type Topic =
  | 'status'
  | 'settings'
  | 'balance'
  | 'offers'
  | 'activity'
  | 'payments'
  | 'subscriptions'
  | 'refunds'
  | 'contacts'
  | 'events'
  | 'outbox';

export interface Change {
  readonly topic: Topic;
}
