// What `estimate` says about a y that it cannot explain, or cannot place.

import { beforeAll, expect, test } from 'vitest';
import { withArray } from '../../src/design/edits.ts';
import { createDesign, serializeDesign, simulate } from '../../src/index.ts';
import { range } from '../../src/numerics/scalars.ts';
import { run, write } from '../support/command.ts';
import { FAULTS, MEASURED, twoPaths } from '../support/faults.ts';
import { npy } from '../support/npy.ts';
import { planted } from '../support/planted.ts';

beforeAll(() => write('design.json', serializeDesign(MEASURED)));

test('conjugated observations get one warning, which names the flag that cures them', () => {
  write('y.npy', npy([twoPaths(0), ...range(2).map((seed) => FAULTS.conjugated(twoPaths(seed)))]));
  const { status, stdout, stderr } = run('estimate design.json y.npy');
  expect(status).toBe(0);
  expect(stderr.match(/^warning.*/gm)).toEqual([
    expect.stringMatching(/y\.npy: 2 of 3 observations: The fit is poor.*Give --conjugate\.$/),
  ]);
  expect(stdout.match(/^Observation \d(?=.*poor fit)/gm)).toEqual(['Observation 1', 'Observation 2']);

  const flipped = run('estimate design.json y.npy --conjugate --json');
  expect(flipped.stderr).toMatch(/1 of 3 observations.*Leave out --conjugate/);
  const codes = JSON.parse(flipped.stdout).estimates.map(({ warning }) => warning?.code);
  expect(codes).toEqual(['conjugated', undefined, undefined]);
});

test('one poor fit in a long run is marked, but is no cause for a warning', () => {
  const rows = range(30).map((index) => twoPaths(index % 5));
  write('long.npy', npy(rows.with(7, FAULTS['turned at random on each chain'](rows[7], 1))));
  const { stdout, stderr } = run('estimate design.json long.npy');
  expect(stdout).toMatch(/Observation 7.*poor fit/);
  expect(stderr).not.toContain('warning');
});

test('with widely spaced columns, both azimuths are printed', () => {
  const design = withArray(MEASURED, { spacing: { horizontal: 0.7, vertical: 0.5 } });
  write('wide.json', serializeDesign(design));
  write('wide.npy', npy([planted(design, [[53, -12, 0, 0]]).y]));
  const { stdout, stderr } = run('estimate wide.json wide.npy');
  expect(stdout).toMatch(/Or azimuth \(°\)\n +-41\.44 .* 53\.00\n/);
  expect(stderr).toContain('under any grouping');
});

test('with few RF chains, an estimate without a path advises more pilots', () => {
  const design = createDesign({ preset: '8x8-panel' });
  write('small.json', serializeDesign(design));
  write('faint.npy', npy([simulate(design, { snrDb: -20 }).observation]));
  expect(run('estimate small.json faint.npy').stderr).toMatch(/One pilot on 16 RF chains.*Use more pilots/);
});
