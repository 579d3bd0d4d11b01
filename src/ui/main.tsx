import './styles/tokens.css';
import './styles/base.css';
import type { ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import { Outlet } from './routing/outlet.tsx';
import { startRouter, useRoute } from './routing/router.ts';

function App(): ReactNode {
  return (
    <main>
      <Outlet route={useRoute()} />
    </main>
  );
}

startRouter();
createRoot(document.getElementById('root')!).render(<App />);
