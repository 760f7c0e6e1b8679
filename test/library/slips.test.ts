// Whatever a JavaScript caller passes, a function gives a result, or an InputError that names the slip.

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as library from '../../src/index.ts';
import { READING_KEYS } from '../../src/imports/reading.ts';
import { SETTING_KEYS } from '../../src/scenario/settings.ts';
import { npy } from '../support/npy.ts';

const { createDesign, createEstimator, InputError, openFile, parseChannels, runSweep, simulate } = library;

const DESIGN = createDesign({ columns: 8, rows: 4, subarraySize: 2, groups: 2 });
const { channel: H, observation: Y } = simulate(DESIGN, { snrDb: 10 });
const TABLE = 'azimuth_deg,elevation_deg,power_db,phase_deg\n30,-10,0,0\n';
const SCENARIO = ['channel', 'estimator', ...SETTING_KEYS];

/** Each function's arguments by name, in a call that works, and the keys that its last argument may have. */
const CALLS = {
  analyzeDesign: [{ design: DESIGN }],
  createDesign: [
    { options: {} },
    'preset columns rows subarraySize polarizations groups pattern seed spacing phaseBits element failedElements'.split(
      ' ',
    ),
  ],
  createEstimator: [{ design: DESIGN, options: {} }, [...SCENARIO, 'beam', 'weights', 'jointStage']],
  estimate: [{ observation: Y }],
  exportDesign: [{ design: DESIGN, format: 'csv', options: {} }, ['beam', 'table']],
  nmse: [{ estimated: H, actual: H }],
  openFile: [{ file: TABLE }],
  optimizeDesign: [
    { design: DESIGN, options: { vary: [] } },
    [...SCENARIO, 'objective', 'vary', 'effort', 'seed'],
  ],
  optimizeGrouping: [
    { design: DESIGN, options: { effort: 0.01 } },
    'method objective effort seed population selected generations'.split(' '),
  ],
  parseChannels: [{ file: TABLE, design: DESIGN, reading: {} }, [...READING_KEYS, 'name']],
  parseDesign: [{ file: library.serializeDesign(DESIGN) }],
  parseObservations: [
    { file: npy([Y]), design: DESIGN, reading: {} },
    ['variable', 'axes', 'conjugate', 'pilotOrder', 'pilots'],
  ],
  parsePaths: [
    { file: TABLE, reading: {} },
    ['link', 'step', 'side', 'bearingDeg', 'columns', 'variable', 'seed'],
  ],
  parseWeights: [{ file: library.exportDesign(DESIGN, 'csv'), design: DESIGN }],
  runSweep: [
    { designs: [DESIGN], options: { trials: 1 } },
    [
      ...SCENARIO,
      'estimators',
      'beams',
      'symbols',
      'weights',
      'groups',
      'subarraySize',
      'phaseBits',
      'trials',
      'seed',
      'now',
    ],
  ],
  serializeDesign: [{ design: DESIGN }],
  sgcs: [{ estimated: H, actual: H, pilots: 1 }],
  simulate: [{ design: DESIGN, options: { snrDb: 5 } }, [...SCENARIO, 'source', 'beam', 'weights', 'seed']],
};
const FUNCTIONS = {
  ...library,
  estimate: createEstimator(DESIGN),
  optimizeGrouping: (...values) => library.optimizeGrouping(...values).next().value,
};

const circular = {};
circular.self = circular;
/** Of a wrong type nearly everywhere. */
const ODDITIES = [
  ...[undefined, null, true, NaN, Infinity, '5', '', 5n, Symbol('odd'), () => {}, new Date(0), new Map()],
  ...[{}, circular, Object.create(null), [], [null], ['5'], [[5]], new Array(2), Promise.resolve(DESIGN)],
  ...[new ArrayBuffer(8), new Float64Array(), Float64Array.of(NaN, 0), new Int16Array(2), { design: DESIGN }],
];
const anything = fc.oneof(fc.constantFrom(...ODDITIES), fc.anything({ maxDepth: 1, maxKeys: 2 }));

/** The `content` of a file's channels is private, and has NaN for what a path lacks. */
const hasNaN = (value) =>
  Number.isNaN(value) ||
  (typeof value === 'object' && value !== null && Object.values({ ...value, content: null }).some(hasNaN));

/** The refusal, or null after a sound result. Any other error fails the test. */
async function refusalOf(name, values) {
  try {
    expect(hasNaN(await FUNCTIONS[name](...Object.values(values)))).toBe(false);
    return null;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error;
  }
}

const check = (arbitraries, predicate) =>
  fc.assert(
    fc.asyncProperty(...arbitraries, async (...values) => void (await predicate(...values))),
    { seed: 7, numRuns: 60 },
  );

/** Where the type is right and only the value is not, the message may say the name in words. */
const hasType = (value) => [value].flat().every((part) => Number.isFinite(part) || typeof part === 'string');

test('every function of the library is tried', () => {
  expect([...Object.keys(CALLS), 'InputError'].sort()).toEqual([...Object.keys(library), 'estimate'].sort());
});

describe.each(Object.entries(CALLS))('%s', (name, [values, keys]) => {
  const last = Object.keys(values).at(-1);
  const withOption = (key, value) => ({ ...values, [last]: { ...values[last], [key]: value } });

  test('works as it is, and names an argument that is missing, of a wrong type or not awaited', async () => {
    expect(await refusalOf(name, values)).toBeNull();
    for (const [key, value] of Object.entries(values)) {
      const { message } = await refusalOf(name, { ...values, [key]: Promise.resolve(value) });
      expect(message).toMatch(new RegExp(`^${key} .*await`));
      for (const oddity of [true, NaN, 5n, new Map()])
        expect((await refusalOf(name, { ...values, [key]: oddity })).message).toContain(key);
      for (const oddity of ODDITIES) await refusalOf(name, { ...values, [key]: oddity });
    }
    await check([fc.constantFrom(...Object.keys(values)), anything], (key, value) =>
      refusalOf(name, { ...values, [key]: value }),
    );
  });

  if (!keys) return;

  test('names an option of a wrong type', async () => {
    const tried = async (key, value) => {
      const refusal = await refusalOf(name, withOption(key, value));
      if (refusal && !hasType(value)) expect(refusal.message).toContain(key);
    };
    for (const key of keys) {
      expect((await refusalOf(name, withOption(key, Promise.resolve(5)))).message).toContain(key);
      for (const oddity of ODDITIES) if (oddity !== undefined) await tried(key, oddity);
    }
    await check([fc.constantFrom(...keys), anything.filter((value) => value !== undefined)], tried);
  });

  test('answers an unknown option with the nearest name', () =>
    check([fc.constantFrom(...keys), fc.constantFrom('upper case', 'doubled letter')], async (key, slip) => {
      const misspelt = slip === 'upper case' ? key.toUpperCase() : key[0] + key;
      const { message } = await refusalOf(name, withOption(misspelt, 1));
      expect(message).toContain(`${misspelt} is unknown. Did you mean ${key}?`);
    }));
});

test('a fault at any place of a design is named by its place', async () => {
  const design = { ...DESIGN, scenario: { snrDb: 5, channel: 'sparse' } };
  const places = Object.entries(design).flatMap(([key, part]) => [
    [key],
    ...(part.constructor === Object ? Object.keys(part).map((inner) => [key, inner]) : []),
  ]);
  for (const [key, inner] of places) {
    for (const oddity of ODDITIES) {
      const faulty = { ...design, [key]: inner ? { ...design[key], [inner]: oddity } : oddity };
      const refusal = await refusalOf('serializeDesign', { faulty });
      if (refusal && oddity !== undefined && !hasType(oddity)) expect(refusal.field).toContain(inner ?? key);
    }
  }
});

const PARSED = parseChannels(TABLE, DESIGN);

test.each([
  [() => runSweep([DESIGN], { snr: 10 }), 'snr is unknown. Did you mean snrDb?'],
  [() => library.parsePaths(TABLE, { tilt: 6 }), 'Did you mean tiltDeg?'],
  [() => createEstimator(DESIGN, { seed: 2 }), 'seed is unknown. The names there are'],
  [() => runSweep([DESIGN], { trails: 2 }), 'Did you mean trials?'],
  [() => simulate(DESIGN, {}), 'snrDb is missing'],
  [() => simulate(DESIGN, { snrDb: 5, source: { model: 'sparse', paths: 3 } }), 'source.paths is unknown'],
  [() => simulate(DESIGN, { snrDb: 5, source: { model: 'paths' } }), 'source.paths is missing'],
  [() => library.analyzeDesign({ ...DESIGN, array: { ...DESIGN.array, bits: 2 } }), 'array.bits is unknown'],
  [() => library.analyzeDesign({ design: DESIGN, warnings: [] }), 'the design that parseDesign gives'],
  [() => runSweep(DESIGN), 'such as [design]'],
  [() => runSweep([DESIGN], { snrDb: [0, 100] }), 'snrDb[1]: The SNR in dB must be from'],
  [() => runSweep([DESIGN], { channel: PARSED }), 'the channels that parseChannels gives'],
  [
    () => runSweep([DESIGN], { channel: JSON.parse(JSON.stringify(PARSED.channels)) }),
    'through parseChannels',
  ],
  [() => runSweep([DESIGN], { now: performance.now }), 'such as () => performance.now()'],
  [() => parseChannels(openFile(TABLE), DESIGN), 'Put await before'],
  [() => library.nmse(H, new Float64Array(H.length)), 'actual has no power'],
])('%s is told its cure', (call, cure) => {
  expect(call).toThrow(
    expect.objectContaining({ name: 'InputError', message: expect.stringContaining(cure) }),
  );
});

test('createDesign takes the hardware, and a design file’s own JSON serves as a design', () => {
  const hardware = { phaseBits: 3, element: 'tr38901', failedElements: [7] };
  const design = createDesign({ ...hardware, spacing: { vertical: 0.8 } });
  expect(design.array).toMatchObject({ ...hardware, spacing: { horizontal: 0.5, vertical: 0.8 } });
  const text = library.serializeDesign(design);
  expect(library.serializeDesign(JSON.parse(text))).toBe(text);
});
