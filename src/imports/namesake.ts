// How to read a file that has the name which a scenario's label gives. It may be the same file, or a new version with
// other headings, links or axes. The page and the command line both follow this.

import QuickLRU from 'quick-lru';
import { cached } from '../numerics/collections.ts';
import type { AntennaArray } from '../design/design.ts';
import { attempt, InputError } from '../design/input-error.ts';
import { type ChannelLabel, holdsChannelsOf, labelKey } from '../channels/imported.ts';
import type { ProgressListener } from './path-lists/gathering.ts';
import { channelsIn } from './channel-file.ts';
import { keysOf, Unsettled } from './doubt.ts';
import type { ReadChannels } from './read-channels.ts';
import { ALL, checkReading, fromRecord, type Reading, type ReadingKey } from './reading.ts';
import type { NamedContent } from './understood-file.ts';

export interface Inheritance {
  /** The settings that are kept from the label's reading, overridden by those that the user states now. */
  reading: Reading;
  /** The settings that do not suit this file, and would have changed how it is read. */
  dropped: Reading;
  /** Whether it is the file that the label was made from. */
  isSameFile: boolean;
}

type Result = ReadChannels | InputError;
type Read = (reading: Reading) => Result;

/** The defaults of release 0.2.0, for the settings that a file can now settle by itself. */
const FORMERLY_ASSUMED: Reading = {
  side: 'arrival',
  phaseSign: 'plus',
  carrierPhaseGhz: 0,
  elementOrder: 'rows-up',
  polarisationLayout: 'halves',
};

const UNIT_KEYS: readonly ReadingKey[] = ['angleUnit', 'verticalFrom', 'gainScale', 'phaseUnit', 'delayUnit'];

/** Splits a reading into parts, each of which is one setting or the column of one role. */
const partsOf = ({ columns = {}, ...settings }: Reading): Reading[] => [
  ...Object.entries(settings).map(([key, value]) => ({ [key]: value })),
  ...Object.entries(columns).map(([role, names]) => ({ columns: { [role]: names } })),
];

const joined = (parts: readonly Reading[]): Reading =>
  parts.reduce<Reading>(
    (all, part) => ({
      ...all,
      ...part,
      ...(part.columns && { columns: { ...all.columns, ...part.columns } }),
    }),
    {},
  );

const keyOf = (part: Reading): ReadingKey => Object.keys(part)[0] as ReadingKey;
const effectOf = (result: Result): string | null =>
  result instanceof InputError ? null : labelKey(result.channels);

function isBlamed(part: Reading, refusal: InputError): boolean {
  const [role] = Object.keys(part.columns ?? {});
  return (refusal instanceof Unsettled ? refusal.settings : []).some((setting) => {
    const [key, example] = [setting].flat();
    return key === keyOf(part) && (!role || !example || example.startsWith(`${role}=`));
  });
}

function isFileOf(label: ChannelLabel, reading: Reading, read: Read): boolean {
  const now = read(reading);
  if (now instanceof InputError) return false;
  if (holdsChannelsOf(now.channels, label)) return true;
  const formerly = now.settled.length > 0 ? read({ ...FORMERLY_ASSUMED, ...reading }) : now;
  return !(formerly instanceof InputError) && holdsChannelsOf(formerly.channels, label);
}

/** Drops the parts that get the file refused, and those that are for another kind of file. */
function readableParts(parts: readonly Reading[], read: Read): readonly Reading[] {
  const result = read(joined(parts));
  if (!(result instanceof InputError)) return parts.filter((part) => keyOf(part) in result.channels.reading);
  const unblamed = parts.filter((part) => !isBlamed(part, result));
  if (unblamed.length < parts.length) return readableParts(unblamed, read);
  const bearing = parts.filter((part) => 'bearingDeg' in part);
  return read(joined(bearing)) instanceof InputError ? parts : readableParts(bearing, read);
}

/** Whether the file states a unit beyond doubt, and that unit differs from this part's. */
function isContradicted(part: Reading, parts: readonly Reading[], read: Read): boolean {
  if (!UNIT_KEYS.includes(keyOf(part))) return false;
  const own = read(joined(parts.filter((other) => other !== part)));
  if (own instanceof InputError || own.doubts.some(({ settings }) => keysOf(settings).includes(keyOf(part))))
    return false;
  return effectOf(own) !== effectOf(read(joined(parts)));
}

/**
 * Sorts the parts into those that a new version of the file keeps and drops. A link or a step is never kept, as it was
 * chosen among other channels.
 */
function partsForNewVersion(
  parts: readonly Reading[],
  read: Read,
): Record<'kept' | 'dropped', readonly Reading[]> {
  const isPlace = (part: Reading): boolean => 'link' in part || 'step' in part;
  const readable = readableParts(
    parts.filter((part) => !isPlace(part)),
    read,
  );
  const kept = readable.filter((part) => !isContradicted(part, readable, read));
  const effect = effectOf(read(joined(kept)));
  // Labels state a link and a step even if their file had only one.
  const isIdle = (part: Reading): boolean =>
    isPlace(part) &&
    ((part.link ?? part.step) === ALL ||
      (effect !== null && effect === effectOf(read(joined([...kept, part])))));
  return { kept, dropped: parts.filter((part) => !kept.includes(part) && !isIdle(part)) };
}

/** Returns the inherited reading together with its result, so that a large file need not be read once more. */
export function readLike(
  label: ChannelLabel,
  { name, content }: NamedContent,
  panel: AntennaArray,
  stated: Reading,
  onProgress?: ProgressListener,
): Inheritance & { result: Result } {
  const latest = new QuickLRU<string, Result>({ maxSize: 1 });
  const read: Read = (reading) =>
    cached(latest, JSON.stringify(reading), () => {
      try {
        return channelsIn(content, name, panel, reading, onProgress);
      } catch (error) {
        if (error instanceof InputError) return error;
        throw error;
      }
    });
  const recorded = fromRecord(label.reading);
  const earlier = attempt(() => checkReading(recorded)).ok ? recorded : {};
  const isSameFile = isFileOf(label, earlier, read);
  const parts = partsOf(earlier).filter((part) => !(keyOf(part) in stated));
  const { kept, dropped } = isSameFile
    ? { kept: parts, dropped: [] }
    : partsForNewVersion(parts, (reading) => read({ ...reading, ...stated }));
  const reading = { ...joined(kept), ...stated };
  return { reading, dropped: joined(dropped), isSameFile, result: read(reading) };
}
