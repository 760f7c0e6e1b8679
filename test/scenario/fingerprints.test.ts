// Trials and estimates are shared wherever fingerprints are equal.

import { expect, test } from 'vitest';
import { designFingerprint } from '../../src/design/fingerprint.ts';
import { ownChannel, withoutContent } from '../../src/scenario/channel.ts';
import { scenarioFingerprint } from '../../src/scenario/scenario.ts';
import { SETTING_KEYS } from '../../src/scenario/settings.ts';
import { ROOFTOP } from '../support/designs.ts';
import { DEFAULT_SCENARIO, otherValueOf, OWN_PATHS, seeing, STREET } from '../support/scenarios.ts';

/** A copy for each number or text in the value, with that one changed. */
function withEachChanged(value) {
  if (typeof value !== 'object') return [value + 1];
  return Object.entries(value).flatMap(([key, part]) =>
    withEachChanged(part).map((changed) => Object.assign(structuredClone(value), { [key]: changed })),
  );
}

function withKeysReversed(value) {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  const entries = Object.entries(value).map(([key, part]) => [key, withKeysReversed(part)]);
  return Object.fromEntries(entries.reverse());
}

const fingerprintWith = (changes) => scenarioFingerprint({ ...DEFAULT_SCENARIO, ...changes });

test('every number of the array, the beams and the grouping counts, and so does a field that is added', () => {
  const { array, beams, grouping } = ROOFTOP;
  const changes = [{}, ...withEachChanged({ array, beams, grouping }), { polarisations: 2 }];
  const fingerprints = changes.map((change) => designFingerprint({ ...ROOFTOP, ...change }));
  expect(new Set(fingerprints).size).toBe(changes.length);
});

test('a design’s name, constraints and record of optimization do not count', () => {
  const { array, beams, grouping } = ROOFTOP;
  const other = { name: 'Other', array, beams, grouping, constraints: { srlSlack: 2, lockedColumns: [] } };
  expect(designFingerprint(other)).toBe(designFingerprint(ROOFTOP));
});

test('the order of keys does not count, at any depth', () => {
  expect(designFingerprint(withKeysReversed(ROOFTOP))).toBe(designFingerprint(ROOFTOP));
  expect(scenarioFingerprint(withKeysReversed(DEFAULT_SCENARIO))).toBe(fingerprintWith({}));
});

test('every setting of a scenario counts, and its estimator, its channel and each figure of a path', () => {
  const changes = [
    {},
    ...SETTING_KEYS.map((key) => ({ ...seeing(key), [key]: otherValueOf(key) })),
    seeing('bandwidthMhz'),
    seeing('tiltDeg'),
    { estimator: 'nomp' },
    ...['cdl-a', 'cdl-b', STREET, { ...STREET, digest: '0badf00d' }].map((channel) => ({ channel })),
    ...[OWN_PATHS, ...withEachChanged(OWN_PATHS)].map((paths) => ({ channel: ownChannel(paths) })),
  ];
  expect(new Set(changes.map(fingerprintWith)).size).toBe(changes.length);
});

test('what changes no trial does not count', () => {
  expect(fingerprintWith({ estimator: 'gw-sc-vbi' })).toBe(fingerprintWith({}));
  const ignored = { paths: 3, kFactorDb: 0, elevationRangeDeg: [-9, 9], azimuthRangeDeg: [-9, 9] };
  const renamed = { ...withoutContent(STREET), name: 'copy.csv' };
  expect(fingerprintWith({ channel: renamed, ...ignored })).toBe(fingerprintWith({ channel: STREET }));
});
