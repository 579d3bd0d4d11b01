import { create } from 'zustand';
import type { Network, Session } from '../../workers/api.ts';
import { currentSession, onSession, realm } from '../../workers/client.ts';

export const useSession = create<Session>(currentSession);

onSession((session) => useSession.setState(session, true));

export const isPractice = realm === 'practice';

export function useNetwork(): Network {
  return useSession((session) => (session.state === 'unlocked' ? session.network : 'mainnet'));
}
