import type { ImportedChannels } from '../channels/imported.ts';
import type { Doubt } from './doubt.ts';

/** A file's channels, and what the user should know of how they were read. */
export interface ReadChannels {
  channels: ImportedChannels;
  description: string;
  /** Those of the description's sentences that say what the file settled without a word from the user. */
  settled: string[];
  doubts: Doubt[];
}
