import '@fontsource-variable/inter';
import './styles.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './shell/App.tsx';
import { workOffline } from './shell/offline.ts';
import { startStudio } from './shell/start.ts';

// public/check-browser.js has taken the root away if this browser cannot run the studio.
const root = document.getElementById('root');
if (root) {
  startStudio();
  // The first plots have the network and the processor to themselves.
  setTimeout(workOffline, 2000);
  createRoot(root).render(
    <StrictMode>
      <App />
    </StrictMode>,
  );
}
