import { type ReactNode, useEffect } from 'react';
import type { Session } from '../../workers/api.ts';
import { Toasts } from '../components/toasts.tsx';
import { useLaunchInput } from '../device/launch.ts';
import { Outlet, preloadScreens } from '../routing/outlet.tsx';
import { Redirect } from '../routing/redirect.tsx';
import { navigate, useRoute } from '../routing/router.ts';
import { Lock } from '../screens/lock/lock.tsx';
import { useLoad } from '../state/async.ts';
import { type Preferences, usePreferences } from '../state/preferences.ts';
import { isPractice, isRunning, type RunningSession, useSession } from '../state/session.ts';
import { useText } from '../text/catalogue.ts';
import { useLanguage } from '../text/language.ts';
import { ApprovalSheet } from './approval-sheet.tsx';
import { CrashGuard, Recovering, Stopped } from './crash-guard.tsx';
import { isTab, Navigation } from './navigation.tsx';
import { placeFor, SETUP_SCREENS, STAND_INS } from './places.ts';
import { text } from './text.ts';

import './frame.css';

export function App(): ReactNode {
  const t = useText(text);
  const session = useSession();
  const language = useLanguage();
  const theme = usePreferences((preferences) => preferences.theme);
  useEffect(() => {
    document.documentElement.lang = language;
    document.documentElement.dataset.theme = theme;
    colourBrowserBars(theme);
  }, [language, theme]);
  return (
    <>
      {isPractice && (
        <aside className="practice-strip" aria-label={t.practiceLabel}>
          {t.practice}
        </aside>
      )}
      {isRunning(session) ? (
        <Running key={session.network} session={session} />
      ) : (
        <Closed session={session} />
      )}
      <Toasts />
    </>
  );
}

/** The page names a colour for each of the device's themes. A theme that the person chose takes over. */
function colourBrowserBars(theme: Preferences['theme']): void {
  for (const meta of document.querySelectorAll<HTMLMetaElement>('meta[name="theme-color"]')) {
    const own = (meta.dataset.media ??= meta.media);
    meta.media = theme === 'auto' ? own : own.includes(theme) ? 'all' : 'not all';
  }
}

/** No wallet runs: there is none yet, or it is locked. */
function Closed({ session }: { session: Session }): ReactNode {
  const route = useRoute();
  const place = placeFor(session, route);
  const launched = useLaunchInput(({ input }) => input);
  useEffect(() => {
    if (launched) navigate('/scan');
  }, [launched]);
  return (
    <main>
      {place && (
        <CrashGuard>
          <Outlet route={place} />
        </CrashGuard>
      )}
      {!place && session.state === 'locked' && <Lock {...session} />}
      {session.state === 'recovering' && <Recovering />}
      {session.state === 'unavailable' && <Stopped failure={session.failure} />}
    </main>
  );
}

/** One tree for the whole wallet and for the till, so that a sale stays on screen when the rest locks. */
function Running({ session }: { session: RunningSession }): ReactNode {
  const route = placeFor(session, useRoute())!;
  const isTill = session.state === 'till';
  const elsewhere = SETUP_SCREENS.includes(route.name) ? '/' : STAND_INS[route.name];
  const Background = useLoad(() => import('./background.tsx')).value?.Background;
  useEffect(() => preloadScreens('receive', 'scan', 'pay'), []);
  return (
    <div className={isTab(route.name) ? 'frame with-tabs' : 'frame'}>
      <main>
        <CrashGuard>
          {elsewhere ? <Redirect from={route.name} to={elsewhere} /> : <Outlet route={route} />}
        </CrashGuard>
      </main>
      {!isTill && <Navigation current={route.name} />}
      {!isTill && <ApprovalSheet locks={session.locks} />}
      {Background && <Background isTill={isTill} />}
    </div>
  );
}
