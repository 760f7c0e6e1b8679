// The commands on a cell, with a link budget and the rivals.

import Papa from 'papaparse';
import { beforeAll, describe, expect, test } from 'vitest';
import { createDesign, parseDesign, runSweep } from '../../src/index.ts';
import { mean } from '../../src/numerics/scalars.ts';
import { read, run, write } from '../support/command.ts';
import { untimed } from '../support/sweeps.ts';

const tableIn = (text) => Papa.parse(String(text).trim(), { header: true, dynamicTyping: true });
const pointsOf = (line) => untimed(JSON.parse(run(`${line} --json`).stdout).points);

beforeAll(() => run('init --preset 3.5-ghz-macro --out cell.json'));

describe('init', () => {
  const designOf = (flags) => parseDesign(run(`init ${flags}`).stdout).design;

  test('gives a preset with its scenario, as createDesign does', () => {
    const design = designOf('--preset 7GHz-Macro');
    expect(design).toEqual(createDesign({ preset: '7 GHz macro' }));
    expect(design).toMatchObject({
      array: {
        columns: 16,
        rows: 24,
        subarraySize: 6,
        polarizations: 2,
        spacing: { horizontal: 0.5, vertical: 0.8 },
      },
      scenario: { channel: 'uma', carrierGhz: 7 },
    });
  });

  test('changes only what the other flags name', () => {
    const preset = createDesign({ preset: '7-ghz-macro' });
    const array = { ...preset.array, polarizations: 1, spacing: { horizontal: 0.6, vertical: 0.7 } };
    expect(designOf('--preset 7-ghz-macro --polarizations 1 --spacing 0.6,0.7')).toEqual({
      ...preset,
      array,
    });
    const { beams, grouping } = designOf('--preset 7-ghz-macro --groups 4 --columns 32');
    expect([beams.elevationEdgesDeg.length, beams.elevationEdgesDeg[0], grouping.length]).toEqual([
      5,
      preset.beams.elevationEdgesDeg[0],
      32,
    ]);
  });
});

describe('sweep', () => {
  const FLAGS = '--beam group-wise,fixed,swept,tracked --symbols 3 --trials 5 --pilots 4';

  test('gives the library’s figures on any number of threads, and a row for each user', () => {
    const points = pointsOf(`sweep cell.json ${FLAGS} --jobs 2 --users users.csv`);
    const options = { beams: ['group-wise', 'fixed', 'swept', 'tracked'], symbols: 3, trials: 5, pilots: 4 };
    expect(points).toEqual(untimed(runSweep([createDesign({ preset: '3.5-ghz-macro' })], options)));
    const { data } = tableIn(read('users.csv'));
    expect(data).toHaveLength(20);
    for (const { beam, rate, lossDb } of points) {
      const users = data.filter((row) => row.beam === beam);
      expect(users.map(({ trial }) => trial)).toEqual([0, 1, 2, 3, 4]);
      expect(mean(users.map((row) => row.rate))).toBeCloseTo(rate, 5);
      expect(mean(users.flatMap((row) => row.loss_db ?? []))).toBeCloseTo(lossDb, 5);
      expect(users.map(({ x_m, y_m, z_m }) => [x_m, y_m, z_m])).toEqual(
        data.slice(0, 5).map(({ x_m, y_m, z_m }) => [x_m, y_m, z_m]),
      );
      // Four pilots of 30 kHz have a noise of −118.208 dBm.
      for (const row of users) expect(row.snr_db).toBeCloseTo(Math.min(5, 23 + row.gain_db + 118.208), 2);
    }
  });

  test('states the settings that its table leaves out', () =>
    expect(run('sweep cell.json --tilt 6 --trials 1 --pilots 2').stderr).toContain(
      'The scenario has 100 MHz, 3.5 GHz, 6° downtilt, 500 m between sites, 25 m mast, 80% indoors',
    ));

  test('holds the design against each rival on the same users', () => {
    const { stdout, stderr } = run(
      'sweep cell.json --beam group-wise,fixed --shifter-loss-db 3 --trials 6 --pilots 4 --json',
    );
    const [ours, fixed] = JSON.parse(stdout).points;
    const [, gain, rate] = /Against the fixed tilt.* gains (\S+) dB .* and (\S+) bit/.exec(
      stderr.replaceAll('−', '-'),
    );
    expect(Number(gain)).toBeCloseTo(fixed.lossDb - ours.lossDb, 2);
    expect(Number(rate)).toBeCloseTo(ours.rate - fixed.rate, 2);
    expect(stderr).toContain('leaves out the phase shifters’ insertion loss');
  });

  test('leads with the loss, and says what it assumes', () => {
    const { stdout, stderr } = run('sweep cell.json --beam fixed --trials 3 --pilots 4');
    expect(stdout).toMatch(/Trials +Loss \(dB\) +95% interval +Median loss/);
    expect(stderr).toMatch(/one user at a time[^]*dense comb[^]*The best fixed tilt is −\d\.\d°/);
  });

  test('ends each row of its CSV with the loss and the rates, and sweeps the cell’s settings', () => {
    const { data, meta } = tableIn(
      run('sweep cell.json --site-distance-m 200,800 --user-power-dbm 10,23 --trials 4 --pilots 2 --csv')
        .stdout,
    );
    expect(meta.fields.slice(-8).join()).toBe(
      'lossDb,lossCi95LowDb,lossCi95HighDb,lossMedianDb,loss90Db,rate,edgeRate,perfectRate',
    );
    expect(meta.fields.indexOf('carrierGhz')).toBe(35);
    expect(data.map(({ siteDistanceM, userPowerDbm }) => `${siteDistanceM} ${userPowerDbm}`)).toEqual([
      '200 10',
      '200 23',
      '800 10',
      '800 23',
    ]);
    expect(data[1].perfectRate).toBeGreaterThan(data[3].perfectRate);
    expect(data[3].perfectRate).toBeGreaterThan(data[2].perfectRate);
  });

  test('none turns the link budget off', () => {
    const { stdout, stderr } = run(
      'sweep cell.json --user-power-dbm none --noise-figure-db 9 --trials 2 --pilots 2 --json',
    );
    expect(JSON.parse(stdout).points[0].userPowerDbm).toBeNull();
    expect(stderr).toContain('--noise-figure-db changes nothing without a link budget');
  });

  test('leaves a user’s cells empty where they are unknown', () => {
    write('site.csv', 'user,azimuth_deg,elevation_deg,power_db\n1,0,-10,-100\n');
    const { stderr } = run(
      'sweep cell.json --channel site.csv --tilt 6 --beam fixed --trials 1 --users users.csv',
    );
    expect(stderr).toMatch(/second port[^]*The best fixed tilt is −4\.5°/);
    expect(tableIn(read('users.csv')).data).toMatchObject([{ x_m: null, channel: 0, snr_db: 5 }]);
  });

  test.each([
    [
      'sweep cell.json --carrier-ghz 120',
      '--carrier-ghz: For Urban macro cell (UMa), the carrier in GHz must be from 0.5 to 100',
    ],
    ['sweep cell.json --mast-height-m 1', '--mast-height-m: The mast’s height in metres must be above 1.5'],
    ['optimize cell.json --indoor-share 80', '--indoor-share: The indoor share must be from 0 to 1'],
    [
      'sweep cell.json --channel cdl-c --user-power-dbm 23',
      '--user-power-dbm: A link budget needs true path gains',
    ],
    [
      'sweep cell.json --channel sparse --site-distance-m 300',
      '--site-distance-m: The channel sparse is no cell',
    ],
    ['estimate cell.json y.npy --carrier-ghz 120', '--carrier-ghz: For Urban macro cell'],
    ['sweep cell.json --beam swept --symbols 1', 'must be a whole number from 2'],
    ['sweep cell.json --user-power-dbm none,23', 'Give it alone'],
    ['sweep cell.json --users users.txt', 'End the name in .csv'],
    ['sweep cell.json --snr 0:9 --trials 500000 --json', 'A JSON result holds up to 3,600,000'],
    ['simulate cell.json --beam tracked --out set.npz', 'has a tilt for each user'],
    ['init --preset macro', 'There is no preset “macro”. Choose paper, small, 3.5-ghz-macro'],
    ['init --polarizations 3', 'must be 1 or 2'],
    ['init --spacing 0.5', 'HORIZONTAL,VERTICAL'],
  ])('%s is refused', (line, message) => {
    const { status, stdout, stderr } = run(line);
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr.trim().split('\n')).toEqual([expect.stringContaining(message)]);
  });
});

test.each(['group-wise', 'fixed'])(
  'a set of a cell under the %s beam scores as its sweep measures',
  (beam) => {
    const flags = `cell.json --beam ${beam} --trials 4 --pilots 4 --user-power-dbm 0 --shifter-loss-db 1`;
    run(`simulate ${flags} --out set.npz`);
    expect(run('estimate cell.json set.npz --out estimates.npy').stderr).not.toContain('warning');
    const [scored] = pointsOf('score set.npz estimates.npy --name ours');
    expect({ ...scored, estimator: 'gw-sc-vbi' }).toEqual(pointsOf(`sweep ${flags}`)[0]);
  },
);
