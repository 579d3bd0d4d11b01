import { create } from 'zustand';
import type { Network, Session } from '../../workers/api.ts';
import { currentSession, onSession, realm } from '../../workers/client.ts';

export const useSession = create<Session>(currentSession);

onSession((session) => useSession.setState(session, true));

export const isPractice = realm === 'practice';

export type RunningSession = Extract<Session, { state: 'unlocked' | 'till' }>;

export const isRunning = (session: Session): session is RunningSession =>
  session.state === 'unlocked' || session.state === 'till';

export function useNetwork(): Network {
  return useSession((session) => (isRunning(session) ? session.network : 'mainnet'));
}
