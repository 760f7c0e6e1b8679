// The user's imported files, one of each role. They last until the page is closed or reloaded.

import { create } from 'zustand';
import type { ImportedChannels } from '../../channels/imported.ts';
import type { Channel } from '../../experiments/plan.ts';
import type { Role } from '../../formats/arrays/vectors.ts';
import type { Reading } from '../../formats/reading.ts';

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

/** A result's record of its channels becomes the channels, if those are open. */
export function withContent(channel: Channel): Channel {
  const { channels } = useFiles.getState();
  return typeof channel !== 'string' && !channel.content && channel.digest === channels?.digest
    ? channels
    : channel;
}
