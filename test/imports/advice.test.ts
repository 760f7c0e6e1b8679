// Files in other tools' layouts, with the right values that expected.json gives beside them. A user who knows how each
// file is meant follows every warning and refusal, and must arrive at those values.

import { describe, expect, test } from 'vitest';
import { attempt } from '../../src/design/input-error.ts';
import { channelsIn } from '../../src/imports/channel-file.ts';
import { Unsettled } from '../../src/imports/doubt.ts';
import { READING_FLAGS, READING_KEYS } from '../../src/imports/reading.ts';
import { parseChannels, parseDesign } from '../../src/index.ts';
import { range } from '../../src/numerics/scalars.ts';
import { vectorAt } from '../../src/numerics/vectors.ts';
import { fixture, TINY } from '../support/designs.ts';
import { planted } from '../support/planted.ts';
import { listsOf, opened } from '../support/site.ts';

const PANEL = parseDesign(fixture('cases/panel-8x8.json')).design;
const EXPECTED = Object.entries(JSON.parse(fixture('cases/expected.json')));
const NUMBERS = ['bearingDeg', 'carrierPhaseGhz', 'polarisation'];

function withSetting(reading, key, text) {
  if (key !== 'columns') return { ...reading, [key]: NUMBERS.includes(key) ? Number(text) : text };
  const [role, name] = text.split('=');
  return { ...reading, columns: { ...reading.columns, [role]: name } };
}

const keyOf = (flag) => READING_KEYS.find((key) => READING_FLAGS[key] === flag);
const readingOf = (flags = []) =>
  range(flags.length / 2).reduce(
    (reading, at) => withSetting(reading, keyOf(flags[2 * at]), flags[2 * at + 1]),
    {},
  );

/** |aᴴh|² / (|a|²|h|²) for the plane wave a from that direction. */
function shareFrom(h, { azimuthDeg, elevationDeg }) {
  const { channel: wave } = planted(PANEL, [[azimuthDeg, elevationDeg, 0, 0]]);
  let [re, im, energy] = [0, 0, 0];
  for (let at = 0; at < h.length; at += 2) {
    re += wave[at] * h[at] + wave[at + 1] * h[at + 1];
    im += wave[at] * h[at + 1] - wave[at + 1] * h[at];
    energy += h[at] ** 2 + h[at + 1] ** 2;
  }
  return (re ** 2 + im ** 2) / (64 * energy);
}

describe.each(EXPECTED)('%s', (name, { flags, channels, strongest, isMatrix, warns, refuse }) =>
  test('gives its right values', async () => {
    const read = async () => parseChannels(await opened(`cases/${name}`), PANEL, readingOf(flags));
    if (refuse) return expect(read()).rejects.toThrow(refuse);
    const parsed = await read();
    if (warns) expect(parsed.warnings.map(({ message }) => message).join()).toContain(warns);
    if (channels) expect(parsed.channels.count).toBe(channels);
    // A misread matrix leaves about 1/64 of its power in any one direction.
    if (isMatrix)
      expect(shareFrom(vectorAt(parsed.channels.content.vectors, 0), strongest)).toBeGreaterThan(0.4);
    else if (strongest) {
      const [[[azimuthDeg, elevationDeg, powerDb, phaseDeg]]] = listsOf(parsed);
      const path = { azimuthDeg, elevationDeg, powerDb, phaseDeg };
      for (const [key, value] of Object.entries(strongest)) expect(path[key]).toBeCloseTo(value, 1);
    }
  }),
);

const BY_NUMBER =
  '--column link=1 --column azimuth=2 --column elevation=3 --column gain=4 --column phase=5 --gain-scale db';

/** Each file with all that its user knows. The other tests hold these readings against the files' right values. */
const KNOWN = [
  ...EXPECTED.filter(([, { refuse }]) => !refuse).map(([name, { flags }]) => [`cases/${name}`, flags, PANEL]),
  ...Object.entries({
    'clusters-and-rays.csv':
      '--column gain=P --column phase=phase00 --gain-scale power --angle-unit radians --phase-unit radians',
    'aoa-el-from-horizon.csv': '--vertical-from horizon',
    'deepmimo-64-antennas-64-tones.npy': '--axes antenna,count --element-order columns-up',
    'nist-zero-phases.json': '--carrier-phase 60',
    'sionna-no-carrier-phase.npz': '--carrier-phase 3.5',
    'matlab-rays.csv': '--phase-sign plus',
    'ports-alternate.npy': '--polarisation 1 --polarisation-layout alternating',
    'two-polarisations.npy': '--polarisation 1 --polarisation-layout halves',
  }).map(([name, flags]) => [`cases/${name}`, flags.split(' '), PANEL]),
  ...Object.entries({
    'paths/ambiguous.csv': '--azimuth-column phi --angle-unit degrees --vertical-from zenith --gain-scale db',
    'kinds/headerless.txt': BY_NUMBER,
    'kinds/headerless.mat': BY_NUMBER,
    'kinds/transposed.npz': '--axes path,count',
    'kinds/rays.mat': '--phase-sign minus',
    'kinds/sionna-pair.npz': '--carrier-phase 3.5',
    'kinds/sionna-batch.npz': '--carrier-phase 0',
    'kinds/h-alternating.npy': '--polarisation 2 --polarisation-layout alternating',
    'kinds/h-bare-paths.npy': '--axes count,antenna,path',
    'kinds/h-i-q.npz': '--variable I,Q',
  }).map(([name, flags]) => [name, flags.split(' '), TINY]),
];

/** No file tells these, so no message need ask for them. */
const UNASKED = ['bearingDeg', 'side', 'elementOrder'];

test.each(KNOWN)('the advice on %s leads to its right values', async (name, flags, { array }) => {
  const [content, known] = [await opened(name), readingOf(flags)];
  const digestUnder = (reading) =>
    attempt(() => channelsIn(content, name, array, reading).channels.digest).value;
  const right = digestUnder(known);
  expect(right).toBeDefined();

  function adviceUnder(reading) {
    try {
      return channelsIn(content, name, array, reading).doubts.map(({ settings = [] }) => settings);
    } catch (error) {
      if (error instanceof Unsettled) return [error.settings];
      throw error;
    }
  }

  /** An open question gets the user's own answer. Of the values that a message offers, one must be right. */
  function followed(reading, settings) {
    const isOpen = (setting) => typeof setting === 'string' || setting[1].endsWith('=NAME');
    const asked = settings.filter(isOpen).flatMap((setting) => {
      if (typeof setting === 'string')
        return setting in known && setting !== 'columns' ? [[setting, known[setting]]] : [];
      const roles = setting[1] === 'elevation=NAME' ? ['elevation', 'zenith'] : [setting[1].split('=')[0]];
      return roles
        .filter((role) => known.columns?.[role])
        .map((role) => ['columns', `${role}=${known.columns[role]}`]);
    });
    const offered = settings.filter((setting) => !isOpen(setting));
    const fitting = offered.find((setting) => digestUnder(withSetting(known, ...setting)) === right);
    if (offered.length > 0 && asked.length === 0)
      expect(fitting, `one of ${offered.join(' | ')}`).toBeDefined();
    return (asked.length > 0 || !fitting ? asked : [fitting]).reduce(
      (each, setting) => withSetting(each, ...setting),
      reading,
    );
  }

  let reading = Object.fromEntries(Object.entries(known).filter(([key]) => UNASKED.includes(key)));
  for (let round = 0; round < 5; round++) reading = adviceUnder(reading).reduce(followed, reading);
  expect(digestUnder(reading), JSON.stringify(reading)).toBe(right);
});

test('the numbers of clusters and rays are not offered as steps', async () => {
  const { warnings } = parseChannels(await opened('cases/clusters-and-rays.csv'), PANEL);
  expect(warnings.map(({ message }) => message).join()).not.toMatch(/step=|--vertical-from/);
});
