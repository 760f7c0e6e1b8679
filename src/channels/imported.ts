// Channels that a user brings in a file: path lists, or vectors for one panel.

import { cached, recordOf } from '../numerics/collections.ts';
import { type Complex, type ComplexVector, polar } from '../numerics/complex.ts';
import { randomStream } from '../numerics/random.ts';
import { commonDivisor, fromDb, range, toRadians } from '../numerics/scalars.ts';
import type { Vectors } from '../numerics/vectors.ts';
import { PILOTS } from '../design/band.ts';
import type { AntennaArray } from '../design/design.ts';
import { InputError } from '../design/input-error.ts';
import { counted } from '../design/wording.ts';
import { delaySpanOf, eachPath, type ListedPath, type PathLists, PORTS_WIDTH } from './path-lists.ts';
import type { DelayedPath } from './paths.ts';
import type { Spectrum } from './spectrum.ts';
import type { User } from './user.ts';

/** What a result records of its channels: enough to know them again, and to repeat the command. */
export interface ChannelLabel {
  /** The file's name. */
  name: string;
  count: number;
  /** A checksum of the channels, as they were understood. */
  digest: string;
  /** What the user said about how to read the file. */
  reading: Readonly<Record<string, string | number | boolean>>;
  /**
   * The panel that a matrix was read for, which names its polarizations only if there are two. Null for path lists,
   * which suit any panel.
   */
  panel: (Pick<AntennaArray, 'columns' | 'rows'> & { polarizations?: 2 }) | null;
  /** Only if its path lists are, on average, too long to be distinct paths. */
  isClustered?: true;
  /**
   * Only if every path has a delay: a checksum of the delays, and the latest one, counted from its channel's first
   * path.
   */
  delays?: { digest: string; latestNs: number };
  /**
   * The number of pilots, only if the vectors have several. Each channel then holds every antenna for each pilot in
   * turn.
   */
  pilots?: number;
  /** Only if some of its users have no paths: how many. They are not in `count`, and their rate is 0. */
  outages?: number;
  /** Only if its powers are plainly not true gains, so that it cannot have a link budget. */
  isNormalized?: true;
  /** The transmit power that was assumed, only if the file holds received powers and nobody stated one. */
  assumedSentDbm?: number;
  /** Only if its tool includes the element pattern in the gains, and nobody said that these hold it. */
  mayHoldPattern?: true;
  /** Only if its paths have a gain for each of two ports. */
  hasTwoPorts?: true;
  /**
   * The number of polarizations that the file was read for, only if some user has power at just one port. The file then
   * suits no other number.
   */
  polarizations?: number;
  /** A checksum of the second port's gains and of the users' positions, only if the file has either. */
  details?: string;
}

/** A file's channels, for `runSweep`. */
export interface ImportedChannels extends ChannelLabel {
  /** Not part of the library's promise. Absent in a result that was read from its file. */
  content?: ({ lists: PathLists } | { vectors: Vectors; spectrum: Spectrum }) & {
    /** Each channel's x, y and z, as a user's position has them. */
    positions?: Float64Array;
  };
}

/** In the order in which documents hold them. */
const LABEL_KEYS = [
  'name',
  'count',
  'digest',
  'reading',
  'panel',
  'isClustered',
  'delays',
  'pilots',
  'outages',
  'isNormalized',
  'assumedSentDbm',
  'mayHoldPattern',
  'hasTwoPorts',
  'polarizations',
  'details',
] as const;

export function labelOf(label: ChannelLabel): ChannelLabel {
  const keys = LABEL_KEYS.filter((key) => label[key] !== undefined);
  return recordOf(keys, (key) => label[key]) as ChannelLabel;
}

/** Equal for labels of the same channels. The digest alone has only the paths' angles, powers and phases, or the vectors. */
export const labelKey = (
  { digest, delays, panel, details, reading }: ChannelLabel,
  withDelays = true,
): string =>
  [
    digest,
    withDelays ? delays?.digest : '',
    panel?.columns,
    panel?.rows,
    ...(panel?.polarizations ? [panel.polarizations] : []),
    ...(details ? [details] : []),
    ...(reading.patternIncluded ? ['with pattern'] : []),
  ].join();

/** Whether a file has all that a label names. A label may say nothing of delays or details that the file has. */
export function holdsChannelsOf(file: ChannelLabel, label: ChannelLabel): boolean {
  const withDelays = label.delays !== undefined;
  return (
    labelKey({ ...file, details: label.details && file.details }, withDelays) === labelKey(label, withDelays)
  );
}

/** For a file that has the name which a scenario gives, but not its digest. */
export const OTHER_CHANNELS =
  'These are not the channels that the design was saved with: the file has changed, or is read otherwise.';

/** The numbers of pilots that a matrix can be thinned to. Taking every nth pilot keeps the same band. */
export const pilotChoices = ({ pilots = 1 }: ChannelLabel): number[] =>
  range(Math.min(pilots, PILOTS.max) + 1).filter((count) => pilots % count === 0);

export function channelsOf({ name, content }: ImportedChannels): NonNullable<ImportedChannels['content']> {
  if (!content)
    throw new InputError(`The channels of ${name} are not open. Open that file, or choose another channel.`);
  return content;
}

/** Each user's channels, by their indices. A link with several steps has several. */
export function usersOf(imported: ImportedChannels): number[][] {
  const content = channelsOf(imported);
  const users = new Map<number, number[]>();
  for (let channel = 0; channel < imported.count; channel++)
    cached(users, 'lists' in content ? content.lists.links[channel] : channel, () => []).push(channel);
  return [...users.values()];
}

export function checkPanel(label: ChannelLabel, { columns, rows, polarizations }: AntennaArray): void {
  const { name, panel } = label;
  if (panel && (panel.columns !== columns || panel.rows !== rows))
    throw new InputError(
      `The channels of ${name} are for ${panel.columns} columns × ${panel.rows} rows, not ${columns} × ${rows}. Use that size, or another channel.`,
    );
  const read = panel ? (panel.polarizations ?? 1) : label.polarizations;
  if (read !== undefined && read !== polarizations)
    throw new InputError(
      `The channels of ${name} were read for ${counted(read, 'polarization')}, but the design has ${polarizations}. Read the file again for this design, or give the design ${counted(read, 'polarization')}.`,
    );
}

const GOLDEN_SECTION = (3 - Math.sqrt(5)) / 2;

/**
 * The channel, from 0, that a seed takes. Any `count` seeds in a row take each once, and fewer are spread over the
 * file, in which neighbours are often neighbouring users.
 */
export function channelIndex(count: number, seed: number): number {
  let stride = Math.max(1, Math.round(GOLDEN_SECTION * count));
  while (commonDivisor(stride, count) > 1) stride++;
  return (((seed + count - 1) % count) * stride) % count;
}

export function* withPhases(paths: Iterable<ListedPath>, seed: number): Generator<DelayedPath, void> {
  const random = randomStream(seed, 'paths');
  for (const path of paths) yield { ...path, phaseDeg: path.phaseDeg ?? random.uniform(-180, 180) };
}

/** Thins a channel's `held` pilots to `pilots` evenly spaced ones, centred in its band. */
function thinned({ length, values }: Vectors, index: number, held: number, pilots: number): ComplexVector {
  const span = (2 * length) / held;
  const stride = held / pilots;
  const channel = new Float64Array(span * pilots);
  for (let pilot = 0; pilot < pilots; pilot++) {
    const from = span * (index * held + pilot * stride + (stride >> 1));
    channel.set(values.subarray(from, from + span), pilot * span);
  }
  return channel;
}

/** Each path's gain at each port. A phase that the file lacks is drawn at random. */
function portGainsOf({ starts, ports }: PathLists, list: number, seed: number): Complex[][] | undefined {
  if (!ports) return;
  const random = randomStream(seed, 'polarization');
  return range(starts[list + 1] - starts[list]).map((path) =>
    [0, 1].map((port) => {
      const [powerDb, turnDeg] = ports.subarray(PORTS_WIDTH * (starts[list] + path) + 2 * port);
      return polar(
        fromDb(powerDb / 2),
        toRadians(Number.isNaN(turnDeg) ? random.uniform(-180, 180) : turnDeg),
      );
    }),
  );
}

/** The user at `index`, or else the one that the seed picks. A worker is sent this user, and not the whole file. */
export function drawImported(
  imported: ImportedChannels,
  seed: number,
  pilots: number,
  index = channelIndex(imported.count, seed),
): User {
  const content = channelsOf(imported);
  const [xM = NaN, yM, zM] = content.positions?.subarray(3 * index) ?? [];
  const place = Number.isFinite(xM + yM) && { position: { xM, yM, zM } };
  if ('vectors' in content)
    return { paths: [], channel: thinned(content.vectors, index, imported.pilots ?? 1, pilots), ...place };
  const paths = [...withPhases(eachPath(content.lists, index), seed)];
  // A receiver locks on to the first path.
  const { earliest } = delaySpanOf(content.lists, index);
  if (earliest) for (const path of paths) path.delayNs = (path.delayNs ?? 0) - earliest;
  const gains = portGainsOf(content.lists, index, seed);
  return {
    paths,
    ...place,
    ...(gains && { ports: { gains, lone: Number(imported.reading.polarisation ?? 1) - 1 } }),
  };
}
