// Matrices as other tools lay them out. Each test plants paths by the dense formulas, saves them in a tool's layout, and
// expects the planted channel back. The directions of the fixtures' strongest paths are those that they were made with.

import { describe, expect, test } from 'vitest';
import { peakOf, spectrumOf } from '../../src/channels/spectrum.ts';
import { poorFitWarnings } from '../../src/cli/estimate-report.ts';
import { formatNpy, formatNpz } from '../../src/encoding/arrays/npy.ts';
import { channelsIn } from '../../src/imports/channel-file.ts';
import { matrixChoices } from '../../src/imports/matrices/choices.ts';
import { createEstimator, openFile, parseChannels, parseDesign, parseObservations } from '../../src/index.ts';
import { range } from '../../src/numerics/scalars.ts';
import { vectorAt } from '../../src/numerics/vectors.ts';
import { largestGap } from '../support/dense.ts';
import { fixture } from '../support/designs.ts';
import { planted } from '../support/planted.ts';
import { codes, opened } from '../support/site.ts';

const { design: PANEL } = parseDesign(fixture('cases/panel-8x8.json'));
const TWO = { ...PANEL, array: { ...PANEL.array, polarizations: 2 } };

const pairsOf = (vector) => range(vector.length / 2).map((at) => [vector[2 * at], vector[2 * at + 1]]);
const channelOf = (...paths) => pairsOf(planted(PANEL, paths).channel);
const H = [
  channelOf([30, -10, 0, 0], [-12, -21, -6, 70]),
  channelOf([-40, -15, 0, 35], [10, -3, -9, 0]),
  channelOf([5, -25, 0, -80], [44, -6, -7, 10]),
];
const complex = (entries, ...shape) => formatNpy(Float64Array.from(entries.flat(4)), shape, 'c16');
const real = (of, rows = H) => formatNpy(Float64Array.from(rows.flat().map(of)), [rows.length, 64], 'f8');

async function read(file, reading = {}, design = PANEL) {
  const { channels, doubts, ...words } = channelsIn(await openFile(file), 'file', design.array, reading);
  const { vectors } = channels.content;
  const rows = range(vectors.count).map((index) => vectorAt(vectors, index));
  return { ...words, channels, warnings: doubts, rows };
}

function expectChannels({ rows }, expected) {
  expect(rows.map(({ length }) => length)).toEqual(expected.map((each) => each.flat(2).length));
  expect(
    largestGap(
      rows.flatMap((row) => [...row]),
      expected.flat(3),
    ),
  ).toBeLessThan(1e-5);
}

/** The first value that a warning or a refusal offers for each setting. */
const adviceOf = ({ settings }) => Object.fromEntries(settings.toReversed());

function expectStrongest({ rows }, azimuthDeg, elevationDeg) {
  const peak = peakOf(spectrumOf(PANEL.array, rows[0]), PANEL.array);
  expect(largestGap([peak.azimuthDeg, peak.elevationDeg], [azimuthDeg, elevationDeg])).toBeLessThan(1.5);
}

describe('like arrays', () => {
  const FOLDER = Object.fromEntries([10, 2, 1].map((user, at) => [`h${user}.npy`, complex(H[2 - at], 64)]));

  test('of quadriga-lib are summed over their first axis, for each link and snapshot', async () => {
    const file = await opened('cases/quadriga-lib-snapshots.h5');
    const sumOf = (paths) => channelOf(...[30, -12, 47].slice(0, paths).map((azimuth) => [azimuth, 0, 0, 0]));
    const whole = await read(file);
    expectChannels(whole, [1, 2, 3, 2].map(sumOf));
    expect(whole.warnings).toMatchObject([{ message: expect.stringMatching(/Left out.*“channel_3”\.$/) }]);
    expect(whole.settled).toHaveLength(2);
    expectChannels(await read(file, { variable: 'channel_10' }), [sumOf(2)]);
  });

  test('in a folder are its channels, in the order of their numbers', async () => {
    const folder = await read(FOLDER);
    expectChannels(folder, H);
    expect([folder.warnings, folder.description]).toEqual([[], expect.stringContaining(folder.settled[0])]);
    expectChannels(await read(FOLDER, { axes: 'antenna' }), H);
    expectChannels(await read(FOLDER, { variable: 'h2' }), [H[1]]);
  });

  test('may hold unequal numbers of users, and none is then in outage', async () => {
    const folder = await read({
      'drop_1.npy': complex(H[0], 1, 64),
      'drop_2.npy': complex(H.slice(1), 2, 64),
    });
    expectChannels(folder, H);
    expect(folder.channels.outages).toBeUndefined();
  });

  test.each([
    ['h', 'h_est'],
    ['h1', 'h2'],
    ['h_snr0', 'h_snr10', 'h_snr20'],
    ['h_2GHz', 'h_6GHz', 'h_28GHz'],
  ])('are a question if they are named %s and %s', async (...names) => {
    const file = formatNpz(Object.fromEntries(names.map((name, at) => [name, complex(H[at], 64)])));
    await expect(read(file)).rejects.toThrow('Several variables');
    expectChannels(await read(file, { variable: names[1] }), [H[1]]);
  });

  test('can be asked for by the name that the question gives', async () => {
    const file = formatNpz({ h1: complex(H[0], 64), h2: complex(H[1], 64) });
    await expect(read(file)).rejects.toThrow('“h*”');
    expectChannels(await read(file, { variable: 'h*' }), H.slice(0, 2));
  });
});

describe('a vector with NaN', () => {
  test('is left out of the channels, and is no user in outage', async () => {
    const gaps = await read(complex([H[0], H[1].with(3, [NaN, 0]), H[2]], 3, 64));
    expectChannels(gaps, [H[0], H[2]]);
    expect([codes(gaps), gaps.channels.outages]).toEqual([['nan-vectors'], undefined]);
    const measured = await read(await opened('cases/measured-with-gaps.h5'));
    expect([measured.rows.length, codes(measured)]).toEqual([4, ['nan-vectors']]);
  });
});

describe('magnitudes and phases', () => {
  const size = (entry) => Math.hypot(...entry);
  const radians = ([re, im]) => Math.atan2(im, re);
  const [db, degrees] = [
    (entry) => 20 * Math.log10(size(entry)),
    (entry) => (radians(entry) * 180) / Math.PI,
  ];

  test.each([
    ['csi_amplitude', size, 'csi_phase', radians, {}, []],
    ['csi_amplitude', size, 'csi_phase', radians, { variable: 'csi_phase,csi_amplitude' }, []],
    ['H_mag_dB', db, 'H_angle_deg', degrees, {}, []],
    ['power', (entry) => size(entry) ** 2, 'phase', radians, {}, []],
    ['mag', db, 'phase', degrees, {}, ['gain-scale', 'phase-unit']],
    ['mag', size, 'phase', (entry) => radians(entry) + 4 * Math.PI, { phaseUnit: 'radians' }, []],
  ])('are read as %s', async (first, ofFirst, second, ofSecond, reading, warnings) => {
    const polar = await read(formatNpz({ [first]: real(ofFirst), [second]: real(ofSecond) }), reading);
    expectChannels(polar, H);
    expect([codes(polar), polar.settled.length]).toEqual([warnings, 1]);
  });

  test.each([
    formatNpz({ arr_0: real(size), arr_1: real(radians) }),
    formatNpy(
      Float64Array.from(H.flat().flatMap((entry) => [size(entry), radians(entry)])),
      [3, 64, 2],
      'f8',
    ),
  ])('without names are not offered as real and imaginary parts (%#)', async (file) => {
    const { message, settings = [] } = await read(file).catch((refusal) => refusal);
    expect([message, settings]).toEqual([expect.stringContaining('h_magnitude and h_phase'), []]);
  });
});

describe('a table of numbered rows of parts', () => {
  test('is read as InSite writes it for a transmitting panel', async () =>
    expectStrongest(await read(fixture('cases/insite-hmatrix.csv')), 42.7, -8.7));

  test('may have comments, and the rows of several points', async () => {
    const rows = H.flatMap((channel, point) =>
      channel.map((entry, at) => [point + 1, at + 1, ...entry].join()),
    );
    const text = ['# Tx set 1', '# 28 GHz', '<Rx Point>,<Rx Element>,Re(H1),Im(H1)', ...rows].join('\n');
    expectChannels(await read(text), H);
  });

  test('needs no headings in files that InSite has named', async () => {
    const textOf = (channel) =>
      `# H-matrix\n${channel.map((entry, at) => [at + 1, ...entry].join(' ')).join('\n')}`;
    const files = H.map((channel, at) => [`hmatrix.txSet001.rxPt00${at + 1}.inst001.csv`, textOf(channel)]);
    expectChannels(await read(Object.fromEntries(files)), H);
  });
});

describe('the order of the ports', () => {
  const grid = (columns, rows) => columns.flatMap((column) => rows.map((row) => [column, row]));
  const [UP, DOWN] = [range(4), range(4).toReversed()];
  /** The elements of each of 2 × 2 panels. Both tools go along a column of panels first. */
  const panelsOf = (rows) =>
    grid([0, 4], rows === UP ? [0, 4] : [4, 0]).map(([left, bottom]) =>
      grid(UP, rows).map(([column, row]) => 8 * (left + column) + bottom + row),
    );
  const PORTS = H.slice(0, 2);
  const tau = formatNpy(Float64Array.of(0), [1], 'f8');
  const SIONNA = panelsOf(DOWN).map((panel) => PORTS.map((port) => panel.map((element) => port[element])));
  const QUADRIGA = panelsOf(UP).map((panel) => panel.map((element) => PORTS.map((port) => port[element])));

  test.each([
    ['Sionna', formatNpz({ a: complex(SIONNA, 1, 1, 128, 1, 1, 1, 1) })],
    ['QuaDRiGa', formatNpz({ coeff: complex(QUADRIGA, 128, 1, 1), tau })],
  ])('in four of %s’s panels needs only their number', async (_, file) => {
    const both = await read(file, { panels: '2,2' }, TWO);
    expectChannels(both, [PORTS]);
    expect(both.warnings).toEqual([]);
    expectChannels(await read(file, { panels: '2,2', polarisation: 2, axes: 'antenna' }), [H[1]]);
    await expect(read(file, { panels: '3,2' }, TWO)).rejects.toThrow('cannot be divided evenly');
  });

  test('is in doubt while the panels are not stated', async () => {
    const file = fixture('cases/sionna-four-panels.npz');
    expect(codes(await read(file, { polarisation: 1 }))).toEqual(['panels']);
    expectStrongest(await read(file, { polarisation: 1, panels: '2,2' }), 24.1, -18.6);
  });

  test('is the tool’s only where the file shows the tool, and a setting overrides it', async () => {
    const fromTop = grid(range(8), range(8).toReversed()).map(([column, row]) => H[0][8 * column + row]);
    const byRows = grid(range(8), range(8)).map(([row, column]) => H[0][8 * column + row]);
    const sionna = formatNpz({ h_freq: complex(fromTop, 1, 1, 64, 1, 1, 1, 1) });
    expectChannels(await read(sionna), [H[0]]);
    expectChannels(await read(sionna, { elementOrder: 'rows-up' }), [fromTop]);
    const deepMimo = { channel: complex(byRows, 1, 64, 1), DoA_phi: tau, DoA_theta: tau };
    expectChannels(await read(formatNpz(deepMimo)), [H[0]]);
    for (const name of ['a', 'coeff', 'channel'])
      expect((await read(formatNpz({ [name]: complex(H[0], 1, 64, 1) }))).settled).toEqual([]);
  });

  test('that is assumed gets a warning, whose advice follows the values', async () => {
    const ports = [H[0], H[0].map(([re, im]) => [-im / 2, re / 2])];
    const alternating = range(64).map((element) => ports.map((port) => port[element]));
    for (const file of [complex(alternating, 128), complex(ports, 128)]) {
      const [warning] = (await read(file, {}, TWO)).warnings;
      const advised = await read(file, adviceOf(warning), TWO);
      expectChannels(advised, [ports]);
      expect(advised.warnings).toEqual([]);
    }
    const { warnings } = await read(fixture('cases/ports-alternate.npy'), { polarisation: 1 });
    expect(adviceOf(warnings[0])).toEqual({ polarisationLayout: 'alternating' });
  });

  test('in a matrix of rows × columns is part of the advice', async () => {
    const tall = { ...PANEL, array: { ...PANEL.array, columns: 4 }, grouping: [1, 2, 1, 2] };
    const file = complex(
      grid(range(8), range(4)).map(([row, column]) => H[0][8 * column + row]),
      8,
      4,
    );
    const refusal = await read(file, {}, tall).catch((error) => error);
    expectChannels(await read(file, adviceOf(refusal), tall), [H[0].slice(0, 32)]);
  });
});

describe('pilots', () => {
  /** Paths of 24 and 83 ns, which turn by −360° · f · τ, on pilots that span 100 MHz. */
  const bandOf = (pilots, kind, sign = 1) =>
    range(pilots).map((pilot) => {
      const turnDeg = (delayNs) => (-36 * sign * delayNs * (pilot - (pilots - 1) / 2)) / pilots;
      return pairsOf(
        planted(PANEL, [
          [27, -9, 0, turnDeg(24)],
          [-15, -21, -5, turnDeg(83)],
        ])[kind],
      );
    });
  const AXES = { axes: 'pilot,antenna' };
  const BAND = bandOf(16, 'channel');
  /** As numpy.fft.ifftshift does. */
  const inFftOrder = (band) => [...band.slice(band.length >> 1), ...band.slice(0, band.length >> 1)];
  const readBand = (band, reading = {}) => read(complex(band, band.length, 64), { ...AXES, ...reading });

  test.each([16, 15])(
    'in the FFT’s order get a warning, whose advice gives the band of %i back',
    async (pilots) => {
      const band = bandOf(pilots, 'channel');
      const advice = adviceOf((await readBand(inFftOrder(band))).warnings[0]);
      const advised = await readBand(inFftOrder(band), advice);
      expectChannels(advised, [band]);
      expect([advised.warnings, (await readBand(band)).warnings]).toEqual([[], []]);
      expect(adviceOf((await readBand(band, advice)).warnings[0])).toEqual({ pilotOrder: 'rising' });
    },
  );

  test('that are empty are named, with the run that can be used', async () => {
    const guarded = BAND.map((pilot, at) => ([0, 1, 8, 15].includes(at) ? pilot.map(() => [0, 0]) : pilot));
    expect((await readBand(guarded)).warnings).toMatchObject([
      { message: expect.stringMatching(/empty.*0, 1, 8 and 15.*pilots 2 to 7,.* 6\/16 of/) },
    ]);
    expect((await readBand(guarded.slice(2, 8))).warnings).toEqual([]);
    expect(codes(await readBand(inFftOrder(guarded)))).toEqual(['pilot-order', 'empty-pilots']);
  });

  test('of which only one has power are advised its share of the band', async () => {
    const lone = BAND.map((pilot, at) => (at === 5 ? pilot : pilot.map(() => [0, 0])));
    expect((await readBand(lone)).warnings.at(-1).message).toContain('bandwidth to 1/16 of');
  });

  test('are offered for an axis that nobody has named', async () => {
    const file = complex([BAND, BAND], 2, 16, 64);
    expectChannels(await read(file, adviceOf((await read(file)).warnings[0])), [BAND, BAND]);
  });

  test('of a tool with the other steering sign give their delays once they are reversed too', () => {
    const file = complex(
      bandOf(16, 'y', -1).map((pilot) => pilot.map(([re, im]) => [re, -im])),
      16,
      16,
    );
    const reading = { axes: 'pilot,chain', conjugate: true };
    expect(parseObservations(file, PANEL, reading).warnings[0].message).toContain('--pilot-order reversed');
    const { observations, warnings } = parseObservations(file, PANEL, { ...reading, pilotOrder: 'reversed' });
    const { paths } = createEstimator(PANEL, { pilots: 16 })(observations[0]);
    expect([paths.slice(0, 2).map(({ delayNs }) => Math.round(delayNs)), warnings]).toEqual([[24, 83], []]);
    const [hint] = poorFitWarnings([{ warning: { code: 'conjugated', message: '' } }], {}, 16);
    expect(hint).toContain('--conjugate --pilot-order reversed');
  });

  test('have a control for their order only where there are some, as the panels have only for h', async () => {
    const keysOf = async (file, role, reading) =>
      Object.keys(matrixChoices(await openFile(file), PANEL.array, role, reading).settings);
    expect(await keysOf(complex(BAND, 16, 64), 'channels', AXES)).toEqual(
      expect.arrayContaining(['pilotOrder', 'panels']),
    );
    expect(await keysOf(complex(BAND[0].slice(0, 16), 16), 'observations', {})).toEqual([
      'variable',
      'conjugate',
    ]);
  });
});

test('the angles beside Sionna 0.19’s gains show that they lack the carrier’s term', () => {
  const [tau, a] = [
    formatNpy(Float64Array.of(0, 0, 0), [1, 1, 1, 3], 'f8'),
    complex(
      range(64).map((at) => H.map((path) => path[at])),
      1,
      1,
      64,
      1,
      1,
      3,
      1,
    ),
  ];
  const codesOf = (arrays, reading) => codes(parseChannels(formatNpz({ a, tau, ...arrays }), PANEL, reading));
  expect(codesOf({}, {})).toEqual([]);
  for (const reading of [{}, { axes: 'antenna,path' }])
    expect(codesOf({ phi_r: tau, theta_r: tau }, reading)).toEqual(['no-carrier-phase']);
});
