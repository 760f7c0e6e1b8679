import '@fontsource-variable/inter';
import './styles.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './App.tsx';
import { listenForKeys } from './shell/keys.ts';
import { workOffline } from './shell/offline.ts';
import { followSharedLinks } from './shell/shared-links.ts';

followSharedLinks();
listenForKeys();
// The first plots have the network and the processor to themselves.
setTimeout(workOffline, 2000);

createRoot(document.getElementById('root') ?? document.body).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
