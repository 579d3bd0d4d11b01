import './styles/tokens.css';
import './styles/base.css';
import { createRoot } from 'react-dom/client';
import { startDevice } from './device/start.ts';
import { App } from './frame/app.tsx';
import { preloadScreens } from './routing/outlet.tsx';
import { startRouter, useRoute } from './routing/router.ts';
import { startLanguage } from './text/language.ts';

// old-browser.js has put its notice in the root's place where the app cannot run.
const root = document.getElementById('root');
if (root) {
  startDevice();
  startRouter();
  // It loads beside the worker and the language, and not after them.
  preloadScreens(useRoute.getState().name === 'scan' ? 'look' : 'my-offer');
  void startLanguage().then(() => createRoot(root).render(<App />));
}
