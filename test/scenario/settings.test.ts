// Each row of the table is tried, so a new setting is tested as soon as it has one.

import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { planSweep } from '../../src/experiments/sweep-request.ts';
import { toDesignFile } from '../../src/documents/design-file.ts';
import { resultCsv } from '../../src/documents/result-csv.ts';
import { resultIn, serializeResult } from '../../src/documents/result-file.ts';
import { parseDesign, runSweep, serializeDesign } from '../../src/index.ts';
import { modelOf } from '../../src/scenario/channel-models.ts';
import { checkSetting } from '../../src/scenario/setting-checks.ts';
import { isRangeKey, RANGE_KEYS, SETTING_KEYS, SETTINGS } from '../../src/scenario/settings.ts';
import { SMALL } from '../support/designs.ts';
import { otherValueOf, seeing } from '../support/scenarios.ts';
import { ran, sweepOf } from '../support/sweeps.ts';

const firstRowOf = (sweep) => Papa.parse(resultCsv(sweep), { header: true, dynamicTyping: true }).data[0];
const errorWith = (scenario) => runSweep([SMALL], { ...scenario, trials: 12 })[0].nmseDb;

describe.each(SETTING_KEYS)('%s', (key) => {
  const { name, bounds, whyAboveLeast } = SETTINGS[key];
  const value = otherValueOf(key);

  test('holds its bounds in a sweep and in a design file, and a refusal names it', () => {
    const { min, max } = modelOf(seeing(key).channel ?? 'sparse').bounds?.[key] ?? bounds;
    const least = whyAboveLeast ? min + 0.01 : min;
    const planned = (each) => planSweep([SMALL], { ...seeing(key), [key]: each })[key];
    if (isRangeKey(key)) expect(planned([min, max])).toEqual([min, max]);
    else expect([least, max].map(planned).flat()).toEqual([least, max]);
    for (const beyond of [min - 1, max + 1]) {
      const bad = isRangeKey(key) ? [0, beyond].sort((a, b) => a - b) : beyond;
      expect(() => planned(bad)).toThrow(
        new RegExp(`he ${name} .*(from ${min} to ${max}|above ${min},.*), not ${beyond}`),
      );
      const file = JSON.stringify(toDesignFile({ ...SMALL, scenario: { ...seeing(key), [key]: bad } }));
      expect(() => parseDesign(file)).toThrow(expect.objectContaining({ field: `scenario.${key}` }));
    }
  });

  test('changes the measured error', () => {
    expect(errorWith({ ...seeing(key), [key]: value })).not.toBe(errorWith(seeing(key)));
  });

  test('comes back from a design file and from a result, and is in the CSV', () => {
    const scenario = { ...seeing(key), [key]: value };
    const { design } = parseDesign(serializeDesign({ ...SMALL, scenario }));
    expect(design.scenario).toEqual(scenario);
    const result = [...serializeResult(ran(sweepOf({ trials: 1 }, {}, [design])))].join('');
    const row = firstRowOf(resultIn(JSON.parse(result)).sweep);
    expect(isRangeKey(key) ? ['Low', 'High'].map((end) => row[key.replace('Range', end)]) : row[key]).toEqual(
      value,
    );
  });
});

describe.each(RANGE_KEYS)('%s', (key) => {
  test.each([
    [[0, -30], 'must run from low to high'],
    [[-10, -10], 'must run from low to high'],
    [[-30, NaN], 'not NaN'],
    [[], 'must be two numbers'],
    [[-30, -15, 0], 'must be two numbers'],
    ['12', 'must be two numbers'],
  ])('cannot be %j', (range, message) => {
    expect(() => checkSetting(key, range)).toThrow(new RegExp(`^The ${SETTINGS[key].name} .*${message}`));
  });
});

test('a number of paths is whole', () => {
  expect(() => checkSetting('paths', 2.5)).toThrow('whole number');
});

test('the CSV gives the design’s own sector by default, and nothing for what the channel ignores', () => {
  expect(firstRowOf(sweepOf({}))).toMatchObject({ elevationLowDeg: -30, azimuthHighDeg: 60, kFactorDb: 6 });
  expect(firstRowOf(sweepOf({ channel: 'cdl-a' }))).toMatchObject({
    elevationLowDeg: null,
    kFactorDb: null,
    marginDeg: 0,
  });
});
