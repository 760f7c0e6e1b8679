import type { ReadDocument } from '../../documents/read-document.ts';
import { InputError } from '../../design/input-error.ts';
import { labelOf } from '../../channels/imported.ts';
import { type Channel, modelOf } from '../../scenario/channel-models.ts';
import { fromRecord } from '../../imports/reading.ts';
import { dismissNotice, notify } from '../notices/notice-store.ts';
import { readerBridge } from '../workers/bridges.ts';
import { createLatestJob, type BackgroundJob } from '../workers/latest-job.ts';
import type { ImportedFile } from '../workspace/file-store.ts';
import { importStore, type OpenFile, type Origin, valueFor } from './import-store.ts';

/** One of our own files, as JSON. */
export type NamedDocument = { name: string } & ReadDocument;

/** A read that is quicker than this shows no notice. */
const PATIENCE_MS = 400;

/** Says that a read takes long, and how far it is. Gives the function that ends this. */
function showReading(name: string, cancel: () => void): () => void {
  const options = { topic: `reading ${name}`, action: { label: 'Cancel', run: cancel } };
  const show = (): void => {
    const { progress } = importStore.getState();
    notify('info', `Reading ${name}…${progress === null ? '' : ` ${Math.floor(100 * progress)}%`}`, options);
  };
  const timer = setInterval(show, PATIENCE_MS);
  return () => {
    clearInterval(timer);
    dismissNotice(options.topic);
  };
}

/** Some tools save a file for each quantity, so several that are opened together are read as a folder of them is. */
const asFolder = (origins: readonly Origin[]): Origin => ({
  name: `${origins.length} files`,
  source: origins.flatMap(({ name, source }) =>
    source instanceof Blob
      ? { name, file: source }
      : source.map((each) => ({ ...each, name: `${name}/${each.name}` })),
  ),
  reading: {},
});

type Show = (documents: NamedDocument[]) => void;

async function readNow(
  origins: readonly Origin[],
  show: Show,
  { signal, stop }: BackgroundJob,
): Promise<null> {
  const files: OpenFile[] = [];
  /** The worker of the file in the dialog lives on. */
  const close = (): void => {
    const kept = importStore.getState().pending?.bridge;
    for (const { bridge } of files) if (bridge !== kept) bridge.close();
  };
  signal.addEventListener('abort', close);
  const opened = async (origin: Origin): Promise<{ open: OpenFile; json: ReadDocument | null }> => {
    const open = { ...origin, bridge: readerBridge() };
    files.push(open);
    const outcome = await open.bridge.run((reader) => reader.open(origin.name, origin.source));
    return { open, json: valueFor(open, outcome) };
  };
  const endNotice = showReading(origins[0].name, stop);
  try {
    const documents: NamedDocument[] = [];
    const imports: Origin[] = [];
    let only: OpenFile | undefined;
    for (const origin of origins) {
      // Among several, only JSON can be a design or a result, and each file that is opened takes a worker.
      const { open, json } = origins.length === 1 || /\.json$/i.test(origin.name) ? await opened(origin) : {};
      if (signal.aborted) return null;
      if (json) documents.push({ name: origin.name, ...json });
      else imports.push(origin);
      if (origins.length > 1 || json) open?.bridge.close();
      else only = open;
    }
    if (imports.length > 0) only ??= (await opened(imports.length > 1 ? asFolder(imports) : imports[0])).open;
    if (signal.aborted) return null;
    // The design comes first, as a matrix is read for its panel.
    show(documents);
    if (only) await importStore.begin(only);
    return null;
  } finally {
    endNotice();
    close();
  }
}

const reads = createLatestJob();
let earlierReads = Promise.resolve();

/**
 * Hands designs and results to `show`, and then previews the channels or observations, if there are any.
 * It waits for earlier files, or a slow one would replace what the user opened after it.
 */
export function readFiles(origins: readonly Origin[], show: Show): Promise<void> {
  earlierReads = earlierReads.then(() =>
    reads.run(
      (job) => readNow(origins, show, job),
      ({ failure }) => failure && notify('error', failure),
    ),
  );
  return earlierReads;
}

export type Chosen = Pick<Origin, 'name' | 'source'>;

export const chosenFiles = (files: FileList | null): Chosen[] =>
  Array.from(files ?? [], (file) => ({ name: file.name, source: file }));

/**
 * If one of the channels came from a file of that name, the chosen file inherits its reading, as far as that suits it.
 */
export function originOf(chosen: Chosen, channels: readonly Channel[], name = chosen.name): Origin {
  const file = channels.map((channel) => modelOf(channel).file).find((each) => each?.name === name);
  return { ...chosen, reading: {}, like: file && labelOf(file) };
}

export function importFiles(origins: readonly Origin[]): Promise<void> {
  return readFiles(origins, ([document]) => {
    if (document)
      throw new InputError(
        `${document.name} holds no channels. If it is a design or a result, use Open in the header.`,
      );
  });
}

/** Shows the dialog again, for a file that is already imported. */
export const readOtherwise = ({ name, bytes, role, reading, content }: ImportedFile): void =>
  void importFiles([
    // A label holds only the settings that apply to its kind of file.
    { name, source: bytes, role, reading: 'vectors' in content ? reading : fromRecord(content.reading) },
  ]);
