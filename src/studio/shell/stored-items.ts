// All that the studio keeps in the browser, as the user may see and remove it.

import { deepEqual } from 'fast-equals';
import { sum } from '../../numerics/scalars.ts';
import { type Pin, serializePins } from '../../documents/pins-file.ts';
import { nameOf } from '../../design/design.ts';
import { counted } from '../../design/wording.ts';
import { MEASURE_KEYS } from '../../experiments/measures.ts';
import { progressOf } from '../../experiments/schedule.ts';
import { type Area, webStorage } from '../browser/web-storage.ts';
import { runNames } from '../experiments-view/run-names.ts';
import { runStore } from '../experiments-view/run-store.ts';
import { describeRun, type Run } from '../experiments-view/run.ts';
import type { BringBack, RecordStore } from '../storage/record-store.ts';
import { KEY_PREFIX, keyOf, savedWork } from '../storage/saved-work.ts';
import { fileFor, fileStore } from '../workspace/file-store.ts';
import { pinStore } from '../workspace/pin-store.ts';
import { recentDesigns } from '../workspace/recent-designs.ts';
import { fileTitle } from '../workspace/file-titles.ts';
import { workspace } from '../workspace/workspace-store.ts';

export interface StoredItem {
  /** The item has the same key when it is brought back. */
  key: string;
  name: string;
  detail: string;
  bytes: number | null;
  remove?: () => BringBack | Promise<BringBack>;
}

const AREAS = ['localStorage', 'sessionStorage'] as const;

const ownKeys = (area: Area): string[] => webStorage.keys(area).filter((key) => key.startsWith(KEY_PREFIX));
const sizeOf = (keys: readonly string[]): number =>
  sum(keys.map((key) => webStorage.read('localStorage', key)?.length ?? 0));

function removeKeys(keys: readonly string[]): BringBack {
  const entries = keys.map((key) => ({ key, text: webStorage.read('localStorage', key) }));
  for (const key of keys) webStorage.remove('localStorage', key);
  return () => {
    // What a tab has saved under a key since then is newer.
    for (const { key, text } of entries)
      if (text !== null && webStorage.read('localStorage', key) === null) savedWork.save(key, text);
  };
}

function removePins(pins: readonly Pin[]): BringBack {
  pins.forEach(pinStore.remove);
  const isPinned = (pin: Pin): boolean => pinStore.getState().pins.some((each) => deepEqual(each, pin));
  return () => pins.filter((pin) => !isPinned(pin)).forEach(pinStore.add);
}

async function removeRun(run: Run): Promise<BringBack> {
  await runStore.discard(run);
  return () => runStore.bringBack(run);
}

const unreadableIn = (records: RecordStore): StoredItem[] =>
  records.getState().unreadable.map(({ key, reason }) => ({
    key,
    name: `Unreadable ${records.noun}`,
    detail: reason,
    bytes: null,
    remove: () => records.setAside(key, `Unreadable ${records.noun}`),
  }));

function fileItems(): StoredItem[] {
  const { files } = fileStore.getState();
  const inUse = fileFor(fileStore.getState(), workspace.getState().scenario.channel);
  const contents = files.map(({ content }) => content);
  return files.map((file) => {
    const { key, bytes, content } = file;
    const isObserved = 'vectors' in content;
    return {
      key,
      name: fileTitle(content, contents),
      detail:
        (isObserved ? counted(content.vectors.count, 'observation') : counted(content.count, 'channel')) +
        (file === inUse ? ' · the scenario’s channel' : ''),
      bytes: bytes.size,
      remove: () => fileStore.remove(file),
    };
  });
}

function runItems(): StoredItem[] {
  const { runs } = runStore.getState();
  const names = runNames(runs);
  return runs.map((run) => ({
    key: run.id,
    name: names[run.id],
    detail: describeRun(run),
    bytes: Float32Array.BYTES_PER_ELEMENT * MEASURE_KEYS.length * progressOf(run.sweep).done,
    remove: () => removeRun(run),
  }));
}

function smallItems(): StoredItem[] {
  const { recent, unreadable } = recentDesigns.list();
  const { pins } = pinStore.getState();
  const recentKeys = recent.map(({ key }) => key);
  const listedKeys = [...recentKeys, ...unreadable.map(({ key }) => key), keyOf('pins')];
  return [
    {
      key: 'own',
      name: 'Your design, scenario and settings',
      detail: 'With your own paths and the theme',
      bytes: sizeOf(ownKeys('localStorage').filter((key) => !listedKeys.includes(key))),
    },
    pins.length > 0 && {
      key: serializePins(pins),
      name: counted(pins.length, 'pin'),
      detail: pins.map(({ label }) => label).join(', '),
      bytes: sizeOf([keyOf('pins')]),
      remove: () => removePins(pins),
    },
    recent.length > 0 && {
      key: `recent ${recentKeys.join()}`,
      name: counted(recent.length, 'recent design'),
      detail: [...new Set(recent.map(({ design }) => nameOf(design)))].join(', '),
      bytes: sizeOf(recentKeys),
      remove: () => removeKeys(recentKeys),
    },
    ...unreadable.map(({ key, what, text }) => ({
      key,
      name: `Unreadable ${what.replaceAll('-', ' ')}`,
      detail: 'Recent designs offers its text',
      bytes: text.length,
      remove: () => removeKeys([key]),
    })),
  ].filter((item) => item !== false);
}

/** Under their headings. */
export const storedItems = (): Record<string, StoredItem[]> => ({
  'Imported files': [...fileItems(), ...unreadableIn(fileStore.records)],
  Runs: [...runItems(), ...unreadableIn(runStore.records)],
  Designs: smallItems(),
});

/** And starts the page afresh. */
export async function removeEverything(): Promise<void> {
  await Promise.all(runStore.getState().runs.map(runStore.discard));
  await Promise.all([fileStore.records.clear(), runStore.records.clear()]);
  recentDesigns.beginEntry();
  for (const area of AREAS) for (const key of ownKeys(area)) webStorage.remove(area, key);
  location.reload();
}
