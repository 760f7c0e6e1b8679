// A file that the user is importing, while they try one reading after another.

import type { AntennaArray } from '../design/design.ts';
import type { ChannelLabel } from '../channels/imported.ts';
import type { SavedDesign } from '../scenario/scenario.ts';
import type { Role } from './matrices/need.ts';
import type { ProgressListener } from './path-lists/gathering.ts';
import { type Inheritance, readLike } from './namesake.ts';
import { type FilePreview, previewFile } from './preview.ts';
import type { Reading } from './reading.ts';
import type { NamedContent, UnderstoodFile } from './understood-file.ts';

export class ImportSession {
  /** The file as the latest preview read it, or null if that reading was refused. */
  understood: UnderstoodFile | null = null;
  private readonly file: NamedContent;

  constructor(file: NamedContent) {
    this.file = file;
  }

  /** The settings that the file takes over from the label of an earlier import. */
  inherit(label: ChannelLabel, panel: AntennaArray, onProgress: ProgressListener): Inheritance {
    const { reading, dropped, isSameFile } = readLike(label, this.file, panel, {}, onProgress);
    return { reading, dropped, isSameFile };
  }

  preview(
    design: SavedDesign,
    role: Role | undefined,
    reading: Reading,
    onProgress: ProgressListener,
  ): FilePreview {
    // The earlier result is let go first, so that a large file is never held twice.
    this.understood = null;
    const { preview, understood } = previewFile(this.file, design, role, reading, onProgress);
    this.understood = understood;
    return preview;
  }
}
