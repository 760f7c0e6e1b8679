/// <reference types="vite-plugin-pwa/vanillajs" />

import { registerSW } from 'virtual:pwa-register';
import { notify } from '../notices/notice-store.ts';

const TOPIC = 'update';
const COST = 'Your work stays, and a running sweep stops.';
const CHECK_EVERY_MS = 3_600_000;
const RETRY_EVERY_MS = 1000;

const reload = (): void => location.reload();

/**
 * A request from any tab while Chromium stops the old service worker restarts it, and the new one then
 * waits for minutes. A second message does not end that wait, but a navigation under the page's path does.
 */
function retryActivation(): void {
  const frame = Object.assign(document.createElement('iframe'), { hidden: true, src: 'icon.svg' });
  frame.addEventListener('load', () => frame.remove());
  document.body.append(frame);
}

/** Keeps the page's files in the browser. A new version waits until the user takes it, or closes every tab. */
export function workOffline(): void {
  let isAccepted = false;
  const offer = (message: string, run: () => void): void =>
    notify('info', `${message} ${COST}`, { topic: TOPIC, action: { label: 'Reload', run } });
  const follow = (): void =>
    isAccepted
      ? reload()
      : offer('Another tab has updated Beam Studio. This one may fail until you reload.', reload);
  const accept = (): void => {
    isAccepted = true;
    void activate();
    const retries = setInterval(retryActivation, RETRY_EVERY_MS);
    navigator.serviceWorker.addEventListener('controllerchange', () => clearInterval(retries));
  };
  const activate = registerSW({
    onNeedRefresh: () => {
      offer('A new version of Beam Studio is ready.', accept);
      navigator.serviceWorker.addEventListener('controllerchange', follow);
    },
    // The plugin would reload every tab, but not one that is still on its first visit: `follow` sees to both.
    onNeedReload: () => {},
    // Without a network the check fails, which is no news.
    onRegisteredSW: (_, registration) =>
      void setInterval(() => void registration?.update().catch(() => {}), CHECK_EVERY_MS),
  });
}
