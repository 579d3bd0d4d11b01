import './styles/tokens.css';
import './styles/base.css';
import { createRoot } from 'react-dom/client';
import { startDevice } from './device/start.ts';
import { App } from './frame/app.tsx';
import { startRouter } from './routing/router.ts';
import { startLanguage } from './text/language.ts';

startDevice();
startRouter();
void startLanguage().then(() => createRoot(document.getElementById('root')!).render(<App />));
