import type { ExportFormat, ExportOptions } from '../../documents/combiner-files.ts';
import { fileStem } from '../../documents/file-names.ts';
import { download } from '../browser/download.ts';
import { notify } from '../notices/notice-store.ts';
import { workspace } from './workspace-store.ts';

/** The design's combiner, or one of its tables for firmware. */
export async function downloadExport(format: ExportFormat, table?: ExportOptions['table']): Promise<void> {
  const design = workspace.savedDesign();
  const writers = await import('../../documents/combiner-files.ts').catch(() => null);
  if (!writers)
    return notify('error', 'The export’s code could not be loaded. Check the connection, and reload.');
  const name = `${fileStem(design.name, 'design')}${table ? `-${table}` : ''}.${format}`;
  download([writers.exportDesign(design, format, { table })], name);
}
