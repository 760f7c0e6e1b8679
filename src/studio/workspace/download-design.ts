import type { SavedDesign } from '../../scenario/scenario.ts';
import { serializeDesign } from '../../documents/design-file.ts';
import { fileStem } from '../../documents/file-names.ts';
import { download } from '../browser/download.ts';

export function downloadDesign(
  design: SavedDesign,
  fileName = `${fileStem(design.name, 'design')}.json`,
): void {
  download([serializeDesign(design)], fileName);
}
