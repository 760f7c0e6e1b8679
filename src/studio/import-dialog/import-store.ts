// A file on its way in: a worker reads it, and the user settles how it is understood.

import { proxy } from 'comlink';
import { createStore } from 'zustand';
import type { FolderFile, ReaderApi } from '../../../workers/reader.ts';
import { InputError, type Outcome } from '../../design/input-error.ts';
import { type ChannelLabel, OTHER_CHANNELS } from '../../channels/imported.ts';
import { modelOf } from '../../scenario/channel-models.ts';
import { lacksContent } from '../../scenario/channel.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import type { Role } from '../../imports/matrices/need.ts';
import type { Inheritance } from '../../imports/namesake.ts';
import type { ProgressListener } from '../../imports/path-lists/gathering.ts';
import type { FilePreview } from '../../imports/preview.ts';
import type { Reading } from '../../imports/reading.ts';
import { randomKey } from '../browser/random-key.ts';
import { type Readable, readable } from '../browser/readable.ts';
import { type NoticeStore, noticeStore } from '../notices/notice-store.ts';
import type { WorkerBridge } from '../workers/bridge.ts';
import { createLatestJob } from '../workers/latest-job.ts';
import { type FileStore, fileStore, type ImportedFile, withContent } from '../workspace/file-store.ts';
import { type ViewStore, viewStore } from '../workspace/view-store.ts';
import { type Workspace, workspace } from '../workspace/workspace-store.ts';

/** A file, and what is known of how to read it. */
export interface Origin {
  name: string;
  /** The file, or a folder's files. */
  source: Blob | readonly FolderFile[];
  role?: Role;
  reading: Reading;
  /** The label whose reading it takes over, as far as that suits it. */
  like?: ChannelLabel;
  /** The downtilt, once it is typed. It becomes the scenario's, and is no part of the reading. */
  tiltDeg?: number;
}

/** A file that its worker holds. */
export interface OpenFile extends Origin {
  /** Closing it gives the file up. */
  bridge: WorkerBridge<ReaderApi>;
}

export interface Import extends OpenFile, FilePreview, Partial<Omit<Inheritance, 'reading'>> {
  /** The preview is of an earlier reading. */
  isBusy: boolean;
  /** A new id for each file that is opened, so that nothing typed for one file passes to the next. */
  id: string;
}

interface ImportState {
  pending: Import | null;
  /** The share of a large file's rows that is read. */
  progress: number | null;
}

type ChangesFor = (scenario: Scenario, channel: ChannelLabel, tiltDeg: number) => Partial<Scenario>;

export interface ImportStore extends Readable<ImportState> {
  /** Throws an InputError if the file cannot be read at all. */
  begin: (open: OpenFile) => Promise<void>;
  /** Previews the file again, also after a change of the design. */
  change: (changes: Partial<Origin>) => void;
  /**
   * Channels become the scenario's, with the changes that they need. Observations have no truth to measure against,
   * and go to Estimate alone.
   */
  accept: (changesFor: ChangesFor) => Promise<void>;
  end: () => void;
}

interface Parts {
  workspace: Workspace;
  files: FileStore;
  view: ViewStore;
  notices: NoticeStore;
}

/** Null if the user has given the file up. */
export function valueFor<T>({ name }: Origin, outcome: Outcome<T> | null): T | null {
  if (outcome?.ok === false) throw new InputError(`${name}: ${outcome.message}`);
  return outcome && outcome.value;
}

/** A reading of an earlier release may hold a tilt. That is the default, unless the scenario has such a file already. */
export function tiltOf({ tiltDeg, reading }: Origin, scenario: Scenario): number {
  const isInUse = modelOf(scenario.channel).file?.reading.tiltDeg === reading.tiltDeg;
  return tiltDeg ?? (isInUse ? undefined : reading.tiltDeg) ?? scenario.tiltDeg;
}

export function createImportStore({ workspace: work, files, view, notices }: Parts): ImportStore {
  const store = createStore<ImportState>(() => ({ pending: null, progress: null }));
  const previews = createLatestJob();
  let latestPreview = Promise.resolve();

  async function withProgress<T>(read: (onProgress: ProgressListener) => Promise<T>): Promise<T> {
    let isRunning = true;
    const show = (progress: number): void => {
      if (isRunning) store.setState({ progress });
    };
    const outcome = await read(proxy(show));
    isRunning = false;
    store.setState({ progress: null });
    return outcome;
  }

  function previewOf(open: OpenFile): Promise<Outcome<FilePreview> | null> {
    const { bridge, role, reading } = open;
    const saved = work.savedDesign();
    const scenario = { ...saved.scenario, tiltDeg: tiltOf(open, work.getState().scenario) };
    return withProgress((onProgress) =>
      bridge.run((reader) => reader.preview({ ...saved, scenario }, role, reading, onProgress)),
    );
  }

  async function inherited(open: OpenFile): Promise<OpenFile | null> {
    const { bridge, like } = open;
    if (!like) return open;
    const { array } = work.currentDesign();
    const outcome = await withProgress((onProgress) =>
      bridge.run((reader) => reader.inherit(like, array, onProgress)),
    );
    return outcome && { ...open, ...valueFor(open, outcome) };
  }

  function end(): void {
    previews.abandon();
    store.getState().pending?.bridge.close();
    store.setState({ pending: null });
  }

  async function previewChanged(changes: Partial<Origin>): Promise<void> {
    const before = store.getState().pending;
    if (!before) return;
    const pending = { ...before, ...changes, ...(changes.reading && { isSameFile: false }), isBusy: true };
    await previews.run(
      // The job's signal is not passed on: it would end the worker, which holds the file.
      async ({ ifLatest }) => {
        const outcome = await previewOf(pending);
        if (!outcome?.ok) return outcome && outcome.message;
        ifLatest(() => store.setState({ pending: { ...pending, ...outcome.value, isBusy: false } }));
        return null;
      },
      ({ job, failure }) => {
        if (job) store.setState({ pending });
        else if (failure)
          store.setState({
            pending: { ...pending, sample: { ok: false, message: failure }, doubts: [], isBusy: false },
          });
      },
    );
  }

  async function begin(opened: OpenFile): Promise<void> {
    const open = await inherited(opened);
    const preview = open && valueFor(open, await previewOf(open));
    if (!preview) return;
    end();
    store.setState({ pending: { ...open, ...preview, id: randomKey(), isBusy: false } });
  }

  function putInUse({ key, content, settled }: ImportedFile, origin: Origin, changesFor: ChangesFor): void {
    if ('vectors' in content) {
      files.observe(key);
      view.show('estimate');
      return notices.dismiss();
    }
    const { scenario } = work.getState();
    const awaited = withContent(files.getState(), scenario.channel);
    files.choose(key);
    const refusal = work.changeScenario(changesFor(scenario, content, tiltOf(origin, scenario)), {
      stepName: `the import of ${content.name}`,
    });
    if (refusal)
      notices.notify('error', `${content.name} is imported, but is not the scenario’s channel. ${refusal}`);
    else if (lacksContent(awaited) && awaited.name === content.name)
      notices.notify('warning', [`${content.name}: ${OTHER_CHANNELS}`, ...settled].join(' '));
  }

  return {
    ...readable(store),
    end,
    change(changes) {
      latestPreview = previewChanged(changes);
    },
    begin,
    async accept(changesFor) {
      await latestPreview;
      const { pending } = store.getState();
      if (!pending?.sample.ok || pending.isBusy) return;
      store.setState({ pending: { ...pending, isBusy: true } });
      const { name, reading, outline, bridge } = pending;
      const taken = await bridge.run((reader) => reader.take());
      if (!taken) return;
      if (!taken.ok) {
        end();
        return notices.notify('error', `${name}: ${taken.message}`);
      }
      // The dialog stays until the file is stored, so that a reload straight after it loses nothing.
      const added = await files.add(
        { ...taken.value, name, role: outline.role, reading, design: work.currentDesign() },
        pending.isSameFile ? pending.like : undefined,
      );
      if (store.getState().pending?.bridge !== bridge) return;
      end();
      putInUse(added, pending, changesFor);
    },
  };
}

export const importStore = createImportStore({
  workspace,
  files: fileStore,
  view: viewStore,
  notices: noticeStore,
});
