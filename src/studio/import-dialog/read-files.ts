import { attempt, InputError } from '../../design/input-error.ts';
import { type Channel, fileOf } from '../../scenario/channel.ts';
import type { FileContent } from '../../formats/imports/file-content.ts';
import { checkReading } from '../../formats/imports/reading.ts';
import { dismissNotice, notify } from '../notices/notice-store.ts';
import { readerBridge } from '../workers/bridges.ts';
import type { ImportedFile } from '../workspace/file-store.ts';
import { importStore, type OpenFile, type Origin, valueFor } from './import-store.ts';

/** One of our own files, as JSON. */
export type NamedDocument = { name: string } & NonNullable<FileContent['json']>;

/** A quicker read needs no word. */
const PATIENCE_MS = 400;

function fileToOpen(origin: Origin): OpenFile {
  const [bridge, controller] = [readerBridge(), new AbortController()];
  controller.signal.addEventListener('abort', () => bridge.close());
  return { ...origin, bridge, controller };
}

/** Hands designs and results to `show`, and then previews the one file of channels or observations, if there is one. */
export async function readFiles(
  origins: readonly Origin[],
  show: (documents: NamedDocument[]) => void,
): Promise<void> {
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
    const documents: NamedDocument[] = [];
    const imports: OpenFile[] = [];
    for (const open of files) {
      const json = valueFor(
        open,
        await open.bridge.run((reader) => reader.open(open.file), open.controller.signal),
      );
      if (json) open.bridge.close();
      if (json) documents.push({ name: open.file.name, ...json });
      else imports.push(open);
    }
    if (files[0].controller.signal.aborted) return;
    if (imports.length > 1) throw new InputError('The studio imports one file at a time. Open one.');
    // The design comes first, as a matrix is read for its panel.
    show(documents);
    for (const open of imports) await importStore.begin(open);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    notify('error', error.message);
  } finally {
    clearTimeout(timer);
    dismissNotice(topic);
    close(importStore.getState().pending?.controller);
  }
}

/** To be read as the first of the channels that come from a file of that name was. */
export function originOf(file: File, channels: readonly Channel[], name = file.name): Origin {
  const reading = channels.map(fileOf).find((each) => each?.name === name)?.reading;
  return reading && attempt(() => checkReading(reading)).ok
    ? { file, reading }
    : { file, reading: {}, isNew: true };
}

export function importFile(origin: Origin): Promise<void> {
  return readFiles([origin], ([document]) => {
    if (document)
      throw new InputError(
        `${document.name} holds no channels. If it is a design or a result, use Open in the header.`,
      );
  });
}

/** Shows the dialog again, for a file that is already imported. */
export const readOtherwise = ({ name, bytes, role, reading }: ImportedFile): void =>
  void importFile({ file: new File([bytes], name), role, reading });
