import { describeInFile, InputError } from '../../design/input-error.ts';
import { mergeShards } from '../../experiments/merge.ts';
import { designIn, type ParsedDesign } from '../../formats/documents/design-file.ts';
import { isOfFormat } from '../../formats/documents/document.ts';
import { type ParsedResult, RESULT_FORMAT, resultIn } from '../../formats/documents/result-file.ts';
import { openDesign } from '../stores/design-store.ts';
import type { Origin } from '../stores/file-store.ts';
import { beginImport, fileToOpen, type OpenFile, readFile, useImport } from '../stores/import-store.ts';
import { dismissNotice, notify } from '../stores/notice-store.ts';
import { openRun, readingOfRun } from '../stores/run-store.ts';
import { useView } from '../stores/view-store.ts';

type Opened = { name: string; warnings: string[] } & (ParsedDesign | ParsedResult | { toImport: OpenFile });

/** A quicker read needs no word. */
const PATIENCE_MS = 400;

async function read(open: OpenFile): Promise<Opened> {
  const { name } = open.file;
  const json = await readFile(open);
  if (!json) return { name, warnings: [], toImport: open };
  open.bridge.close();
  try {
    const { document, warnings } = json;
    if (isOfFormat(document, RESULT_FORMAT)) return { name, warnings, ...resultIn(document) };
    const parsed = designIn(document);
    return { name, ...parsed, warnings: [...warnings, ...parsed.warnings] };
  } catch (error) {
    throw error instanceof InputError ? new InputError(describeInFile(name, error)) : error;
  }
}

async function show(opened: readonly Opened[]): Promise<void> {
  const designs = opened.filter((file) => 'design' in file);
  const results = opened.filter((file) => 'sweep' in file);
  const imports = opened.filter((file) => 'toImport' in file);
  if (designs.length > 1) throw new InputError('The studio shows one design at a time. Open one file.');
  if (imports.length > 1) throw new InputError('The studio imports one file at a time. Open one.');
  const [first] = results;
  if (results.length > 1)
    openRun(`${results.length} merged shards`, { sweep: mergeShards(results), release: first.release });
  else if (first) openRun(first.name, first);
  if (first) useView.setState({ view: 'experiments' });
  dismissNotice();
  // The design comes first, as a matrix is read for its panel.
  for (const { design } of designs) openDesign(design);
  const warnings = opened.flatMap(({ name, warnings }) =>
    warnings.length > 0 ? `${name}: ${warnings.join(' ')}` : [],
  );
  if (warnings.length > 0) notify('warning', warnings.join(' '));
  for (const { toImport } of imports) await beginImport(toImport);
}

/** Takes a design, a result or all the shards of one, and a file of channels or observations. */
export async function openOrigins(origins: readonly Origin[]): Promise<void> {
  const files = origins.map(fileToOpen);
  const close = (kept?: AbortController): void =>
    files.forEach(({ controller }) => controller !== kept && controller.abort());
  const topic = `reading ${origins[0].file.name}`;
  const action = { label: 'Cancel', run: () => close() };
  const timer = setTimeout(notify, PATIENCE_MS, 'info', `Reading ${origins[0].file.name}…`, {
    topic,
    action,
  });
  try {
    const opened: Opened[] = [];
    for (const file of files) opened.push(await read(file));
    if (!files[0].controller.signal.aborted) await show(opened);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    notify('error', error.message);
  } finally {
    clearTimeout(timer);
    dismissNotice(topic);
    close(useImport.getState().pending?.controller);
  }
}

export async function openFiles(files: FileList | null): Promise<void> {
  if (files?.length)
    await openOrigins(Array.from(files, (file) => ({ file, reading: readingOfRun(file.name) })));
}
