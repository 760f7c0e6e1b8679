// Importing a store does nothing. This brings back the user's work, and connects the stores to the browser.

import { isSameChannel } from '../../scenario/channel.ts';
import { trackPointer } from '../browser/pointer.ts';
import { optimizerSettings } from '../workspace/optimizer-settings.ts';
import { coverageStore } from '../coverage-view/coverage-store.ts';
import { displayStore } from '../design-view/display-store.ts';
import { estimateStore } from '../estimate-view/estimate-store.ts';
import { sweepFormStore } from '../experiments-view/form/sweep-form-store.ts';
import { runStore } from '../experiments-view/run-store.ts';
import { importStore } from '../import-dialog/import-store.ts';
import { noticeStore } from '../notices/notice-store.ts';
import { applyTheme } from '../plots/theme-store.ts';
import { savedWork } from '../storage/saved-work.ts';
import { followCorrections } from '../workspace/corrected-channel.ts';
import { fileStore } from '../workspace/file-store.ts';
import { pinStore } from '../workspace/pin-store.ts';
import { recentDesigns } from '../workspace/recent-designs.ts';
import { viewStore } from '../workspace/view-store.ts';
import { workspace } from '../workspace/workspace-store.ts';
import { keepFocusNear } from './keep-focus.ts';
import { listenForKeys } from './keys.ts';
import { followSharedLinks } from './shared-links.ts';

function restoreWork(): void {
  savedWork.warnIfBlocked();
  for (const store of [
    viewStore,
    workspace,
    optimizerSettings,
    displayStore,
    coverageStore,
    estimateStore,
    sweepFormStore,
  ])
    store.restore();
  pinStore.catchUp();
  followSharedLinks();
  void fileStore.restore(workspace.getState().scenario.channel);
  void runStore.restore();
}

export function startStudio(): void {
  applyTheme();
  trackPointer();
  listenForKeys();
  keepFocusNear();
  restoreWork();
  followCorrections({ workspace, files: fileStore, notices: noticeStore });
  // A design can be dropped, or a link pasted, while a file's dialog is open.
  workspace.subscribe(({ design }, before) => design !== before.design && importStore.change({}));
  // Another tab may have imported the file that a design names, or any other.
  workspace.subscribe(({ scenario: { channel } }, before) => {
    if (!isSameChannel(channel, before.scenario.channel)) void fileStore.seek(channel);
  });
  for (const event of ['storage', 'focus']) window.addEventListener(event, () => void fileStore.catchUp());
  window.addEventListener('storage', pinStore.catchUp);
  window.addEventListener('pageshow', recentDesigns.takeBack);
  window.addEventListener('pagehide', recentDesigns.handOver);
  window.addEventListener('beforeunload', (event) => {
    // A reload would stop the sweep, and lose the trials since it was last stored.
    if (runStore.saveRunning()) event.preventDefault();
  });
}
