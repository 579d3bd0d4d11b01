import type { SecuritySettings } from '../api.ts';
import { WorkerError } from '../errors.ts';

export const DEFAULT_SECURITY: SecuritySettings = { idleSeconds: 300, payLimitMsat: undefined };

export function checkSecurity({ idleSeconds, payLimitMsat }: SecuritySettings): SecuritySettings {
  if (!Number.isSafeInteger(idleSeconds) || idleSeconds < 0)
    throw new WorkerError('InvalidSetting', 'The idle time must be a whole number of seconds.');
  if (payLimitMsat !== undefined && (typeof payLimitMsat !== 'bigint' || payLimitMsat < 0n))
    throw new WorkerError('InvalidSetting', 'The limit must be an amount of zero or more.');
  return { idleSeconds, payLimitMsat };
}

export function loosens(from: SecuritySettings, to: SecuritySettings): boolean {
  return (
    (to.idleSeconds || Infinity) > (from.idleSeconds || Infinity) ||
    (to.payLimitMsat ?? Infinity) > (from.payLimitMsat ?? Infinity)
  );
}
