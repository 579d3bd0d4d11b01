import { type ReactNode, useEffect } from 'react';
import type { Locks } from '../../workers/api.ts';
import { Toasts } from '../components/toasts.tsx';
import { Outlet, preloadScreens } from '../routing/outlet.tsx';
import { Redirect } from '../routing/redirect.tsx';
import { type Route, useRoute } from '../routing/router.ts';
import { Lock } from '../screens/lock/lock.tsx';
import { useLoad } from '../state/async.ts';
import { type Preferences, usePreferences } from '../state/preferences.ts';
import { isPractice, useSession } from '../state/session.ts';
import { useText } from '../text/catalogue.ts';
import { useLanguage } from '../text/language.ts';
import { ApprovalSheet } from './approval-sheet.tsx';
import { CrashGuard, Stopped } from './crash-guard.tsx';
import { isTab, Navigation } from './navigation.tsx';
import { text } from './text.ts';

import './frame.css';

const SETUP_SCREENS = ['welcome', 'create', 'prove', 'restore', 'protect'];
const WELCOME: Route = { name: 'welcome', args: [] };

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
      {session.state === 'unlocked' ? (
        <Unlocked key={session.network} locks={session.locks} />
      ) : (
        <main>
          {session.state === 'empty' && <Setup />}
          {session.state === 'locked' && <Lock locks={session.locks} reason={session.reason} />}
          {session.state === 'unavailable' && <Stopped failure={session.failure} />}
        </main>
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

function Setup(): ReactNode {
  const route = useRoute();
  return (
    <CrashGuard>
      <Outlet route={[...SETUP_SCREENS, 'inspect'].includes(route.name) ? route : WELCOME} />
    </CrashGuard>
  );
}

function Unlocked({ locks }: { locks: Locks }): ReactNode {
  const route = useRoute();
  const Background = useLoad(() => import('./background.tsx')).value?.Background;
  useEffect(() => preloadScreens('receive', 'scan', 'pay'), []);
  return (
    <div className={isTab(route.name) ? 'frame with-tabs' : 'frame'}>
      <main>
        <CrashGuard>
          {SETUP_SCREENS.includes(route.name) ? (
            <Redirect from={route.name} to="/" />
          ) : (
            <Outlet route={route} />
          )}
        </CrashGuard>
      </main>
      <Navigation current={route.name} />
      <ApprovalSheet locks={locks} />
      {Background && <Background />}
    </div>
  );
}
