import { useEffect } from 'react';
import { navigate, useRoute } from './router.ts';

/** Leaves the screen `from`, unless the person is already on their way elsewhere. */
export function Redirect({ from, to }: { from: string; to: string }): null {
  useEffect(() => {
    if (useRoute.getState().name === from) navigate(to, { replace: true });
  }, [from, to]);
  return null;
}
