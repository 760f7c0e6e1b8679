// A file on its way in: a worker reads it, and the user settles how it is understood.

import { create } from 'zustand';
import type { Preview, ReaderApi } from '../../../workers/reader.ts';
import { InputError, type Outcome } from '../../design/input-error.ts';
import type { FileContent } from '../../formats/imports/file-content.ts';
import type { WorkerBridge } from '../workers/bridge.ts';
import { readerBridge } from '../workers/bridges.ts';
import { changeChannel } from './channel-store.ts';
import { currentDesign, useDesignStore } from './design-store.ts';
import { type Origin, useFiles } from './file-store.ts';
import { useLiveScenario } from './live-store.ts';
import { dismissNotice, notify } from './notice-store.ts';
import { useSweepForm } from './sweep-form-store.ts';
import { useView } from './view-store.ts';

/** A file that its worker holds. */
export interface OpenFile extends Origin {
  bridge: WorkerBridge<ReaderApi>;
  /** Ends the worker. */
  controller: AbortController;
}

export interface Import extends OpenFile, Preview {
  /** The preview is of an earlier reading. */
  isBusy: boolean;
}

export const useImport = create<{ pending: Import | null }>(() => ({ pending: null }));

/** Null if the user has given the file up. */
function valueOf<T>({ file }: OpenFile, outcome: Outcome<T> | null): T | null {
  if (outcome?.ok === false) throw new InputError(`${file.name}: ${outcome.message}`);
  return outcome && outcome.value;
}

export function fileToOpen(origin: Origin): OpenFile {
  const [bridge, controller] = [readerBridge(), new AbortController()];
  controller.signal.addEventListener('abort', () => bridge.close());
  return { ...origin, bridge, controller };
}

/** The JSON of a design or a result, or null for a file to import. */
export async function readFile(open: OpenFile): Promise<FileContent['json'] | null> {
  return valueOf(open, await open.bridge.run((reader) => reader.open(open.file), open.controller.signal));
}

function previewOf({ bridge, controller, role, reading }: OpenFile): Promise<Outcome<Preview> | null> {
  return bridge.run((reader) => reader.preview(currentDesign(), role, reading), controller.signal);
}

export function endImport(): void {
  useImport.getState().pending?.controller.abort();
  useImport.setState({ pending: null });
}

export async function beginImport(open: OpenFile): Promise<void> {
  const preview = valueOf(open, await previewOf(open));
  if (!preview) return;
  endImport();
  useImport.setState({ pending: { ...open, ...preview, isBusy: false } });
}

async function previewChanged(changes: Partial<Origin>): Promise<void> {
  const before = useImport.getState().pending;
  if (!before) return;
  const pending = { ...before, ...changes, isBusy: true };
  useImport.setState({ pending });
  const outcome = await previewOf(pending);
  if (!outcome || useImport.getState().pending !== pending) return;
  useImport.setState({
    pending: { ...pending, ...(outcome.ok ? outcome.value : { sample: outcome }), isBusy: false },
  });
}

let latestPreview = Promise.resolve();

export function changeImport(changes: Partial<Origin>): void {
  latestPreview = previewChanged(changes);
}

// A design can be dropped, or a link pasted, while the dialog is open.
useDesignStore.subscribe(({ committed }, before) => committed !== before.committed && changeImport({}));

/** Channels become those of every view. Observations have no truth to measure against, and go to Estimate alone. */
export async function acceptImport(): Promise<void> {
  await latestPreview;
  const { pending } = useImport.getState();
  if (!pending?.sample.ok || pending.isBusy) return;
  useImport.setState({ pending: { ...pending, isBusy: true } });
  const { file, reading, outline, bridge, controller } = pending;
  const taken = await bridge.run((reader) => reader.take(), controller.signal);
  if (!taken) return;
  endImport();
  if (!taken.ok) return notify('error', `${file.name}: ${taken.message}`);
  const [{ value }, { role }] = [taken, outline];
  useFiles.setState(({ origins }) => ({ origins: { ...origins, [role]: { file, role, reading } } }));
  if ('vectors' in value) {
    changeChannel({ model: 'observed', observations: value, observationIndex: 0 });
    useView.setState({ view: 'estimate' });
    return dismissNotice();
  }
  useFiles.setState({ channels: value });
  changeChannel({ model: 'imported', imported: value });
  useLiveScenario.setState({ channel: value });
  useSweepForm.setState({ channel: value });
  notify('info', `${file.name} is now the channel of the live NMSE, Estimate and Experiments.`);
}
