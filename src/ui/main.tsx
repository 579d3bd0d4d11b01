import './styles/tokens.css';
import './styles/base.css';
import { createRoot } from 'react-dom/client';
import { startDevice } from './device/start.ts';
import { App } from './frame/app.tsx';
import { startRouter } from './routing/router.ts';

startDevice();
startRouter();
createRoot(document.getElementById('root')!).render(<App />);
