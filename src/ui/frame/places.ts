// Which screen an address opens while the wallet is not unlocked. The address stays, for after the unlock.
import type { Session } from '../../workers/api.ts';
import type { Route } from '../routing/router.ts';

export const SETUP_SCREENS = ['welcome', 'create', 'prove', 'restore', 'protect'];

const place = (name: string): Route => ({ name, args: [] });
const [WELCOME, LOOK, MY_OFFER, TILL] = [place('welcome'), place('look'), place('my-offer'), place('till')];

/** Screens that stand in for another until the wallet is unlocked, and the address of that other. */
export const STAND_INS: Readonly<Partial<Record<string, string>>> = { look: '/scan', 'my-offer': '/receive' };

/** Undefined where the state has a screen of its own, such as the lock screen. */
export function placeFor(session: Session, route: Route): Route | undefined {
  switch (session.state) {
    case 'unlocked':
      return route;
    case 'till':
      return route.name === 'till' ? route : TILL;
    case 'empty':
      if (route.name === 'scan') return LOOK;
      return [...SETUP_SCREENS, 'inspect'].includes(route.name) ? route : WELCOME;
    case 'locked':
      if (route.name === 'scan') return LOOK;
      return session.offers && ['receive', 'compact'].includes(route.name) ? MY_OFFER : undefined;
    // The camera does not wait for the worker.
    case 'starting':
      return route.name === 'scan' ? LOOK : undefined;
    default:
      return undefined;
  }
}
