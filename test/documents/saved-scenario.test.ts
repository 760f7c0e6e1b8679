// The scenario in design files and share links.

import { expect, test } from 'vitest';
import { parseShareFragment, toShareFragment } from '../../src/documents/share-link.ts';
import { parseDesign, serializeDesign } from '../../src/index.ts';
import { ownChannel, withoutContent } from '../../src/scenario/channel.ts';
import { fixture, ROOFTOP, TINY } from '../support/designs.ts';
import { FIRST_OF_STREET, OWN_PATHS, STREET } from '../support/scenarios.ts';

const FILE = fixture('design-scenario-v1.json');
const parsed = (scenario) => ({ design: { ...TINY, name: 'Tiny', scenario }, warnings: [] });
const withScenario = (scenario) => JSON.stringify({ ...JSON.parse(FILE), scenario });

test('a design file with a scenario opens whole', () => {
  expect(parseDesign(FILE)).toEqual(
    parsed({
      channel: 'sparse',
      estimator: 'nomp',
      snrDb: 12,
      paths: 3,
      kFactorDb: 3,
      elevationRangeDeg: [-25, -5],
      azimuthRangeDeg: [-40, 30],
      phaseErrorDeg: 2,
      gainErrorDb: 0.3,
      marginDeg: 4,
    }),
  );
});

// The digest of STREET is computed afresh from its file. If that changes, saved scenarios lose their files.
test.each([
  ['link-file-v1.txt', { channel: withoutContent(FIRST_OF_STREET), snrDb: 12 }],
  ['link-paths-v1.txt', { channel: ownChannel(OWN_PATHS) }],
])('%s opens whole', (name, scenario) => {
  const link = parseShareFragment(String(fixture(name)));
  expect(link).toEqual(parsed(scenario));
  expect(parseShareFragment(toShareFragment(link.design))).toEqual(link);
});

test('an imported file is named, and its channels are never written', () => {
  const { scenario } = JSON.parse(serializeDesign({ ...TINY, scenario: { channel: STREET } }));
  expect(scenario).toEqual({
    channel: {
      name: 'street.csv',
      count: 1,
      digest: STREET.digest,
      reading: { link: 'all', step: 'all', bearingDeg: 10 },
      panel: null,
    },
  });
});

test('a design without a scenario gains none', () => {
  expect(ROOFTOP).not.toHaveProperty('scenario');
  expect(JSON.parse(serializeDesign(ROOFTOP))).not.toHaveProperty('scenario');
});

test.each([
  [{ elevationRangeDeg: [0, -30] }, 'elevationRangeDeg', 'from low to high'],
  [{ azimuthRangeDeg: [] }, 'azimuthRangeDeg', 'two numbers'],
  [{ azimuthRangeDeg: ['left', 10] }, 'azimuthRangeDeg[0]', 'a number'],
  [{ estimator: 'magic' }, 'estimator', 'gw-sc-vbi'],
  [{ channel: { name: 'street.csv' } }, 'channel', 'name and digest'],
  [{ channel: { paths: [] } }, 'channel', 'number of hand-made paths'],
])('the scenario %j is refused at its field', (scenario, field, cause) => {
  expect(() => parseDesign(withScenario(scenario))).toThrow(
    expect.objectContaining({ field: `scenario.${field}`, message: expect.stringContaining(cause) }),
  );
});

test('a misspelt setting gets a warning', () => {
  expect(parseDesign(withScenario({ snr: 12 })).warnings).toEqual([
    expect.stringMatching(/"scenario.snr" is unknown.*snrDb/),
  ]);
});
