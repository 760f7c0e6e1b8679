// The user's imported files, one of each role. They last until the page is closed or reloaded.

import { create } from 'zustand';
import type { ImportedChannels } from '../../channels/imported.ts';
import type { Channel } from '../../experiments/plan.ts';
import type { Role } from '../../formats/imports/vectors.ts';
import type { Reading } from '../../formats/imports/reading.ts';
import { readStored, removeStored, writeStored } from './browser-storage.ts';
import { notify } from './notice-store.ts';

/** Enough to read a file again, and otherwise. */
export interface Origin {
  file: File;
  role?: Role;
  reading: Reading;
}

interface FileState {
  channels: ImportedChannels | null;
  origins: Partial<Record<Role, Origin>>;
}

export const useFiles = create<FileState>(() => ({ channels: null, origins: {} }));

// Or after a reload, a fitted design would be measured on another channel without a word.
const NAME_KEY = 'beam-studio/imported-name/v1';
const droppedName = readStored('sessionStorage', NAME_KEY);
removeStored('sessionStorage', NAME_KEY);
if (droppedName !== null)
  notify(
    'info',
    `A reload does not keep imported files, so the channel is the sparse one. Open ${droppedName} again to use it.`,
  );
useFiles.subscribe(({ channels }) => channels && writeStored('sessionStorage', NAME_KEY, channels.name));

/** A result's record of its channels becomes the channels, if those are open. */
export function withContent(channel: Channel): Channel {
  const { channels } = useFiles.getState();
  return typeof channel !== 'string' && !channel.content && channel.digest === channels?.digest
    ? channels
    : channel;
}
