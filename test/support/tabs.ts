// The studio's stores, wired and restored as in src/studio/shell/start.ts. The workers' code runs in this thread.

import { vi } from 'vitest';
import { planSweep } from '../../src/experiments/sweep-request.ts';
import { searchWork } from '../../src/optimization/jobs.ts';
import { createWebStorage } from '../../src/studio/browser/web-storage.ts';
import { createLowestErrorStore } from '../../src/studio/design-view/optimizer/lowest-error-store.ts';
import { createSettingsStore } from '../../src/studio/workspace/optimizer-settings.ts';
import { createSideLobeStore } from '../../src/studio/design-view/optimizer/side-lobe-store.ts';
import { createEstimateStore } from '../../src/studio/estimate-view/estimate-store.ts';
import { createSweepFormStore } from '../../src/studio/experiments-view/form/sweep-form-store.ts';
import { createRunStore } from '../../src/studio/experiments-view/run-store.ts';
import { createImportStore } from '../../src/studio/import-dialog/import-store.ts';
import { originOf } from '../../src/studio/import-dialog/read-files.ts';
import { changesFor } from '../../src/studio/import-dialog/scenario-changes.ts';
import { createNoticeStore } from '../../src/studio/notices/notice-store.ts';
import { createRecordStore } from '../../src/studio/storage/record-store.ts';
import { createSavedWork } from '../../src/studio/storage/saved-work.ts';
import { followCorrections } from '../../src/studio/workspace/corrected-channel.ts';
import { createFileStore, withContent } from '../../src/studio/workspace/file-store.ts';
import { createPinStore } from '../../src/studio/workspace/pin-store.ts';
import { createRecentDesigns } from '../../src/studio/workspace/recent-designs.ts';
import { createViewStore } from '../../src/studio/workspace/view-store.ts';
import { createWorkspace } from '../../src/studio/workspace/workspace-store.ts';
import '../../workers/optimizer.ts';
import '../../workers/reader.ts';
import { SMALL } from './designs.ts';
import { memoryStorage, newBrowser } from './storage.ts';

const workers = vi.hoisted(() => ({}));
vi.mock('../../workers/serve.ts', () => ({ serve: (api) => Object.assign(workers, api) }));

/** In place of the pool. Its clock ticks once each time that it is read, so batches are small and always the same. */
function createPool() {
  let ticks = 0;
  const worker = searchWork(() => (ticks += 5));
  const pool = {
    afterBatch() {},
    async runTasks(_rank, next, signal, onProgress) {
      for (let task; !signal.aborted && (task = next());) {
        (await task(worker)).value();
        onProgress();
        pool.afterBatch();
      }
      return null;
    },
  };
  return pool;
}

function createStores(browser, session) {
  const notices = createNoticeStore();
  const storage = createWebStorage((area) => (area === 'localStorage' ? browser.local : session));
  const savedWork = createSavedWork(storage, notices);
  const [view, recent, pins] = [createViewStore, createRecentDesigns, createPinStore].map((create) =>
    create(savedWork),
  );
  const workspace = createWorkspace({ notices, view, recent, savedWork });
  const files = createFileStore({
    records: createRecordStore('file', browser.files, notices),
    savedWork,
    notices,
    readAgain: (file) =>
      browser.workerFailures-- > 0 ? { ok: false, cause: 'out of memory' } : workers.readAgain(file),
  });
  const bridge = { run: (job) => job(workers) };
  const optimizer = createSettingsStore(savedWork);
  const sideLobes = createSideLobeStore({ workspace, settings: optimizer, notices, bridge });
  const estimate = createEstimateStore({ workspace, files, savedWork, bridge });
  const form = createSweepFormStore({ workspace, pins, savedWork });
  const records = createRecordStore('run', browser.runs, notices);
  const pool = createPool();
  const runs = createRunStore({ records, files, form, savedWork, runTasks: pool.runTasks });
  const lowestError = createLowestErrorStore({
    workspace,
    files,
    settings: optimizer,
    notices,
    runTasks: pool.runTasks,
  });
  const shared = { notices, savedWork, view, recent, pins, workspace, files, pool };
  return {
    ...shared,
    imports: createImportStore(shared),
    optimizer,
    sideLobes,
    lowestError,
    estimate,
    form,
    runs,
  };
}

export async function openTab(browser = newBrowser(), session = memoryStorage()) {
  const tab = { browser, session, ...createStores(browser, session) };
  tab.savedWork.warnIfBlocked();
  for (const store of [tab.view, tab.workspace, tab.optimizer, tab.estimate, tab.form]) store.restore();
  tab.pins.catchUp();
  followCorrections(tab);
  await Promise.all([tab.files.restore(scenarioOf(tab).channel), tab.runs.restore()]);
  return tab;
}

export function reload({ browser, session, recent }) {
  recent.handOver();
  return openTab(browser, session);
}

export const designOf = ({ workspace }) => workspace.getState().design;
export const scenarioOf = ({ workspace }) => workspace.getState().scenario;
/** With its content, if the file is open. */
export const channelOf = (tab) => withContent(tab.files.getState(), scenarioOf(tab).channel);
export const messagesOf = ({ notices }) => notices.getState().notices.map(({ message }) => message);
export const fileNamesOf = ({ files }) => files.getState().files.map(({ name }) => name);
export const pinLabelsOf = ({ pins }) => pins.getState().pins.map(({ label }) => label);
export const recentNamesOf = ({ recent }) => recent.list().recent.map(({ design }) => design.name);
export const runsOf = ({ runs }) => runs.getState().runs;

export const rename = ({ workspace }, name) => workspace.commitEdit((design) => ({ ...design, name }));

/** As the import dialog does it. Resolves to what the file holds. */
export async function importFile(tab, name, bytes, { role = 'channels', reading = {} } = {}) {
  const file = { name, bytes: new Blob([bytes]), role, reading, design: designOf(tab) };
  const { value } = await workers.readAgain(file);
  await tab.files.add({ ...file, ...value });
  return value.content;
}

/** As Open does it. Resolves to what the import dialog shows. */
export async function openInDialog(tab, name, bytes) {
  const origin = originOf({ name, source: new Blob([bytes]) }, [scenarioOf(tab).channel]);
  await workers.open(name, origin.source);
  await tab.imports.begin({ ...origin, bridge: { run: async (job) => job(workers), close() {} } });
  return tab.imports.getState().pending;
}

export const pressImport = ({ imports }) => imports.accept(changesFor);

export const startRun = ({ runs }, title, settings) =>
  runs.start({ title, axis: 'snrDb', quantity: 'nmseDb', own: null }, planSweep([SMALL], settings));
