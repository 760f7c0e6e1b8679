import { describeInFile, InputError } from '../../design/input-error.ts';
import { mergeShards } from '../../experiments/merge.ts';
import { designIn, type ParsedDesign } from '../../formats/design-file.ts';
import { isOfFormat, readDocument } from '../../formats/document.ts';
import { checkFileSize } from '../../formats/limits.ts';
import { type ParsedResult, RESULT_FORMAT, resultIn } from '../../formats/result-file.ts';
import { commitOrNotify } from '../stores/design-store.ts';
import { dismissNotice, notify } from '../stores/notice-store.ts';
import { openRun } from '../stores/run-store.ts';
import { useView } from '../stores/view-store.ts';

type Opened = { name: string; warnings: string[] } & (ParsedDesign | ParsedResult);

async function read(file: File): Promise<Opened> {
  const { name } = file;
  try {
    checkFileSize(file.size);
    const { document, warnings } = readDocument(new Uint8Array(await file.arrayBuffer()));
    if (isOfFormat(document, RESULT_FORMAT)) return { name, warnings, ...resultIn(document) };
    const parsed = designIn(document);
    return { name, ...parsed, warnings: [...warnings, ...parsed.warnings] };
  } catch (error) {
    const cause =
      error instanceof InputError ? error : new InputError('It could not be read. Check that it is a file.');
    throw new InputError(describeInFile(name, cause));
  }
}

/** Opening a design is one undo step, so the one that it replaces is not lost. */
function show(opened: readonly Opened[]): void {
  const [first] = opened;
  if (opened.length === 1 && 'design' in first) {
    return commitOrNotify(() => first.design);
  }
  const results = opened.filter((file) => 'sweep' in file);
  if (results.length < opened.length)
    throw new InputError('The studio shows one design at a time. Open one file.');
  if (results.length === 1) openRun(first.name, results[0]);
  else
    openRun(`${results.length} merged shards`, { sweep: mergeShards(results), release: results[0].release });
  dismissNotice();
  useView.setState({ view: 'experiments' });
}

/** Takes a design, a result, or all the shards of one. */
export async function openFiles(files: FileList | null): Promise<void> {
  if (!files?.length) return;
  try {
    const opened = await Promise.all(Array.from(files, read));
    show(opened);
    const [{ name, warnings }] = opened;
    if (warnings.length > 0) notify('warning', `${name}: ${warnings.join(' ')}`);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    notify('error', error.message);
  }
}
