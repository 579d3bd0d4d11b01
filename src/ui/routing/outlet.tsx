import { type ComponentType, type ReactNode, useEffect, useState } from 'react';
import type { Failure } from '../../core/errors.ts';
import { FailureNotice } from '../components/feedback.tsx';
import { Screen } from '../components/screen.tsx';
import { asFailure } from '../text/failure.ts';
import { navigate, pathTo, type Route, type ScreenProps } from './router.ts';

type ScreenComponent = ComponentType<ScreenProps>;

/** `screens/FOLDER/NAME.screen.tsx` is the route `#/NAME`, and a chunk of its own. */
const LOADERS = new Map(
  Object.entries(import.meta.glob<ScreenComponent>('../screens/*/*.screen.tsx', { import: 'default' })).map(
    ([file, load]) => [file.replace(/^.*\/|\.screen\.tsx$/g, ''), load],
  ),
);

export function preloadScreens(...names: readonly string[]): void {
  for (const name of names) LOADERS.get(name)?.().catch(() => undefined);
}

type Shown = { route: Route; Component: ScreenComponent } | { failure: Failure };

/** The last screen stays until the next has loaded. Suspense would flash a fallback and hold it for 300 ms. */
export function Outlet({ route }: { route: Route }): ReactNode {
  const [shown, setShown] = useState<Shown>();
  useEffect(() => {
    let current = true;
    const load = LOADERS.get(route.name);
    if (!load) navigate('/', { replace: true });
    load?.().then(
      (Component) => {
        if (!current) return;
        setShown({ route, Component });
        scrollTo(0, 0);
      },
      (error: unknown) => current && setShown({ failure: asFailure(error) }),
    );
    return () => void (current = false);
  }, [route]);
  if (!shown) return null;
  if ('failure' in shown)
    return (
      <Screen title="Tender" back="/">
        <FailureNotice failure={shown.failure} onRetry={() => location.reload()} />
      </Screen>
    );
  return <shown.Component key={pathTo(shown.route.name, ...shown.route.args)} args={shown.route.args} />;
}
