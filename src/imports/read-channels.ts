import type { ImportedChannels } from '../channels/imported.ts';
import type { Doubt } from './doubt.ts';

/** A file's channels, and what the user should know of how they were read. */
export interface ReadChannels {
  channels: ImportedChannels;
  description: string;
  /** The sentences of the description that say what the file settled by itself. */
  settled: string[];
  doubts: Doubt[];
}
