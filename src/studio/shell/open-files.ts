import { describeInFile, InputError } from '../../design/input-error.ts';
import { parseDesign, serializeDesign } from '../../formats/design-file.ts';
import { checkFileSize } from '../../formats/limits.ts';
import { commitOrNotify, currentDesign } from '../stores/design-store.ts';
import { notify } from '../stores/notice-store.ts';

/** Opening is one undo step, so the design that it replaces is not lost. */
export async function openDesign(files: FileList | null): Promise<void> {
  const [file, ...others] = Array.from(files ?? []);
  if (!file) return;
  if (others.length > 0) return notify('error', 'The studio shows one design at a time. Open one file.');
  try {
    checkFileSize(file.size);
    const { design, warnings } = parseDesign(new Uint8Array(await file.arrayBuffer()));
    commitOrNotify(() => design);
    if (warnings.length > 0) notify('warning', `${file.name}: ${warnings.join(' ')}`);
  } catch (error) {
    const cause =
      error instanceof InputError ? error : new InputError('It could not be read. Check that it is a file.');
    notify('error', describeInFile(file.name, cause));
  }
}

export function exportDesign(): void {
  const design = currentDesign();
  const stem =
    design.name
      .toLowerCase()
      .replace(/['’]/g, '')
      .match(/[\p{L}\p{N}]+/gu)
      ?.join('-') ?? 'design';
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([serializeDesign(design)], { type: 'application/json' }));
  link.download = `${stem.slice(0, 80)}.json`;
  link.click();
  // Some browsers fetch the address a little after the click.
  setTimeout(() => URL.revokeObjectURL(link.href), 10_000);
}
