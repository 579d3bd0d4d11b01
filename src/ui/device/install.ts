// Getting onto the home screen. Import this early: the browser offers its prompt once, soon after loading.
import { create } from 'zustand';

export type Install =
  | { readonly state: 'installed' }
  | { readonly state: 'offered'; readonly prompt: () => Promise<void> }
  /** Share, then "Add to Home Screen". The installed app starts with storage of its own. */
  | { readonly state: 'ios' }
  /** Only the browser's own menu can do it, if anything can. */
  | { readonly state: 'menu' };

/** Only Safari has `standalone`, which is true in an app on the home screen. */
export const isInstalledOnIos = (): boolean => 'standalone' in navigator && navigator.standalone === true;

function initialState(): Install {
  if (isInstalledOnIos() || matchMedia('(display-mode: standalone)').matches) return { state: 'installed' };
  // Only Apple's browsers have `standalone`, and of those only phones and tablets have a touch screen.
  const isIos =
    /iPhone|iPad/.test(navigator.userAgent) || ('standalone' in navigator && navigator.maxTouchPoints > 0);
  return { state: isIos ? 'ios' : 'menu' };
}

export const useInstall = create<Install>(initialState);

addEventListener('beforeinstallprompt', (event) => {
  event.preventDefault();
  const prompt = async (): Promise<void> => {
    useInstall.setState({ state: 'menu' }, true);
    await (event as Event & { prompt(): Promise<unknown> }).prompt();
  };
  useInstall.setState({ state: 'offered', prompt }, true);
});
addEventListener('appinstalled', () => useInstall.setState({ state: 'installed' }, true));
