// The verdict, its table and its map. Expected figures are those of `runSweep` on the same users.

import { expect, test } from 'vitest';
import { recordOf } from '../../src/numerics/collections.ts';
import { createDesign } from '../../src/design/create-design.ts';
import { withBeams, withGrouping } from '../../src/design/edits.ts';
import { direction, superpose } from '../../src/design/steering.ts';
import { peakOf, spectrumOf } from '../../src/channels/spectrum.ts';
import { STUDIES } from '../../src/scenario/presets.ts';
import { splitSaved } from '../../src/scenario/scenario.ts';
import { settleScenario } from '../../src/scenario/settle.ts';
import { emptySamples } from '../../src/experiments/measures.ts';
import { Tally } from '../../src/experiments/tally.ts';
import { parseChannels, runSweep } from '../../src/index.ts';
import { onCommonUsers, SCHEMES } from '../../src/studio/coverage-view/coverage.ts';
import { distributionFigure } from '../../src/studio/coverage-view/distribution-figure.ts';
import { coloursFor, dotsOf, mapFigure } from '../../src/studio/coverage-view/map-figure.ts';
import { schemeRows } from '../../src/studio/coverage-view/scheme-rows.ts';
import { strongestDirection } from '../../src/studio/coverage-view/use-directions.ts';
import { measuredUsers, worstFirst } from '../../src/studio/coverage-view/users.ts';
import { whoGains } from '../../src/studio/coverage-view/who-gains.ts';
import { againstOtherBeams, verdictOf } from '../../src/studio/coverage-view/verdict.ts';
import { liveSweep, measurementOf } from '../../src/studio/measuring/live-sweep.ts';
import { ran } from '../support/sweeps.ts';

const PALETTE = { surface: '#fff', ink: '#000000', muted: '#555555' };
const { design: PANEL } = splitSaved(STUDIES['7-ghz-macro']);
const CELL = { channel: 'uma', pilots: 8 };
const USERS = 40;

/** The page's own sweeps, cut short. */
function measure(design, parts, trials) {
  const scenario = settleScenario([design], parts);
  const schemes = recordOf(SCHEMES, (probe) => {
    const { value } = liveSweep(design, scenario, probe, 'lossDb');
    return measurementOf({ ok: true, value: ran({ ...value, plan: { ...value.plan, trials } }) }, 'lossDb');
  });
  const verdict = verdictOf(onCommonUsers(schemes), scenario);
  return {
    design,
    scenario,
    schemes,
    ...verdict,
    text: verdict.sentences.join(' ').replaceAll('\u00a0', ' '),
  };
}

const siteOf = (rows) =>
  parseChannels(`user,azimuth,elevation,power_db,phase\n${rows.join('\n')}`, PANEL).channels;

test('a design that suits its cell wins, with the figures of a sweep', () => {
  const { standing, text, schemes, basis } = measure(PANEL, CELL, USERS);
  const swept = runSweep([PANEL], {
    ...CELL,
    beams: ['fixed', 'swept', 'tracked', 'group-wise'],
    trials: USERS,
  });
  const [fixed, , tracked, own] = swept;
  expect(standing).toBe('wins');
  expect(text).toContain('One symbol is level with a sweep of four.');
  expect(text).toContain(
    `(${(-fixed.tiltsDeg[0]).toFixed(1)}° down), users gain ${(fixed.lossDb - own.lossDb).toFixed(1)} dB on average`,
  );
  expect(text).toContain(`The rate rises by ${(100 * (own.rate / fixed.rate - 1)).toFixed(1)}%.`);
  const gains = measuredUsers(schemes)
    .map(({ gain }) => gain)
    .filter(Number.isFinite);
  const [half, tenth] = /under ([\d.]+) dB, and one in ten over ([\d.]+) dB/
    .exec(text)
    .slice(1)
    .map((db) => gains.filter((gain) => gain > db).length / gains.length);
  expect([half, tenth]).toEqual([expect.closeTo(0.5, 0.7), expect.closeTo(0.1, 1)]);
  expect(basis).toContain(`${USERS} users. Of these, ${USERS - gains.length} cannot be served`);

  // The fixed tilt points at the cell's edge, so the users under it gain most.
  const dots = dotsOf(measuredUsers(schemes), new Map());
  const [, farthestM] = /users with the highest gain stand mainly \d+ to (\d+)/.exec(
    whoGains({ dots, isFromAbove: true }),
  );
  expect(Number(farthestM)).toBeLessThan(150);

  const rows = schemeRows(schemes);
  expect(rows.map(({ symbols }) => symbols)).toEqual([1, 4, tracked.tiltsDeg.length, 1, null]);
  expect(rows.map(({ rate }) => rate)).toEqual([...swept.map(({ rate }) => rate), own.perfectRate]);
  expect(rows[4].edgeRate).toBeGreaterThan(own.edgeRate);
});

test('a better way with one symbol than the fixed tilt is named, once it has all its users', () => {
  const { schemes } = measure(PANEL, CELL, USERS);
  // Tracking's trials stand in for random phases that do as well, and the fixed tilt's for the wide beam.
  const measured = {
    design: schemes.fixed,
    fixed: schemes.fixed,
    wide: schemes.fixed,
    random: schemes.tracked,
  };
  expect(againstOtherBeams(measured)).toMatch(/^This design is [\d.]+.dB worse than random phases/);
  expect(againstOtherBeams({ ...measured, wide: { ...schemes.fixed, isRunning: true } })).toBeNull();
  expect(againstOtherBeams({ ...measured, random: schemes.fixed })).toBeNull();
});

test('with 2 dB of insertion loss it still beamforms better, but the rate falls, and it loses', () => {
  const { standing, text, assumptions } = measure(PANEL, { ...CELL, shifterLossDb: 2 }, USERS);
  expect(standing).toBe('loses');
  expect(text).toMatch(/users gain .*The rate falls by \d/);
  expect(assumptions).toContain('2\u00a0dB of loss in the phase shifters');
});

test('beams that point at the sky lose, also to a sweep and to tracking', () => {
  const { headline, text } = measure(withBeams(PANEL, { elevationEdgesDeg: [8, 12, 16, 20] }), CELL, USERS);
  expect(headline).toBe('This design loses to the best fixed tilt.');
  expect(text).toMatch(
    /users lose \d.*rate falls.*sweep of four symbols is [\d.]+ dB better.*user is [\d.]+ dB better, but/,
  );
});

test('where each RF chain has one antenna, there is nothing to gain, and it ties', () => {
  const digital = createDesign({
    columns: 4,
    rows: 2,
    subarraySize: 1,
    groups: 1,
  });
  const { headline, text } = measure(digital, CELL, 30);
  expect(headline).toBe('This design ties with the best fixed tilt.');
  expect(text).toMatch(
    /neither gain nor lose.*rate does not change measurably.*symbol is within [\d.]+ dB of a sweep/,
  );
});

test('nothing is judged on a few users, and then only on those that all four have finished', () => {
  const { scenario, schemes } = measure(PANEL, CELL, USERS);
  const lagging = (users) => ({
    ...schemes,
    tracked: { ...measure(PANEL, CELL, users).schemes.tracked, isRunning: true },
  });
  expect(onCommonUsers(lagging(10))).toBeNull();
  const early = verdictOf(onCommonUsers(lagging(25)), scenario);
  expect(early.headline).toMatch(/^So far, /);
  expect(early.sentences).toEqual(measure(PANEL, CELL, 25).sentences);
});

test('an edit of the edges or the grouping keeps the rivals’ trials', () => {
  const scenario = settleScenario([PANEL], CELL);
  const edited = withGrouping(
    withBeams(PANEL, { elevationEdgesDeg: [-15, -7, -1, 5] }),
    PANEL.grouping.toReversed(),
  );
  const tallyOf = (design, probe) => liveSweep(design, scenario, probe, 'lossDb').value.points[0].tally;
  expect(SCHEMES.filter((probe) => tallyOf(PANEL, probe) !== tallyOf(edited, probe))).toEqual(['design']);
});

test('a site of one user has one dot, in the direction of its strongest path', () => {
  const channel = siteOf(['1,-20,-15,-96,70', '1,10,-8,-90,0']);
  const { scenario, schemes, text, basis } = measure(PANEL, { channel }, 20);
  expect(text).toMatch(/, the user /);
  expect(text).not.toMatch(/half of them|in ten/);
  expect(basis).toBe('Measured on the site’s one user, in 20 trials with different noise.');
  const users = measuredUsers(schemes);
  const directions = new Map(
    users.map(({ seed }) => [seed, strongestDirection(PANEL.array, scenario, seed)]),
  );
  expect(dotsOf(users, directions)).toMatchObject([
    { name: 'User 1', x: expect.closeTo(10), y: expect.closeTo(-8) },
  ]);
});

/** A verdict on planted losses and rates, in the trials of a site of 20 users without a link budget. */
function verdictOn(planted) {
  const channel = siteOf(Array.from({ length: 20 }, (_, user) => `${user},${user},-5,-90,0`));
  const scenario = settleScenario([PANEL], { channel });
  const schemes = recordOf(SCHEMES, (probe) => {
    const { value } = liveSweep(PANEL, scenario, probe, 'lossDb');
    const samples = emptySamples(20);
    const [lossOf, rateOf = () => 7.4] = planted[probe] ?? planted.design;
    for (let user = 0; user < 20; user++)
      [samples.errors[user], samples.lossesDb[user], samples.rates[user]] = [0.1, lossOf(user), rateOf(user)];
    const tally = new Tally();
    tally.restore({ samples, failure: null, tiltsDeg: [-5] });
    const sweep = { ...value, plan: { ...value.plan, trials: 20 }, points: [{ ...value.points[0], tally }] };
    return measurementOf({ ok: true, value: sweep }, 'lossDb');
  });
  const { standing, sentences } = verdictOf(schemes, scenario);
  return `${standing}: ${sentences.join(' ').replaceAll('\u00a0', ' ')}`;
}

test('the words hold at the rate’s cap, for a gap too small to show, and where most users differ from the mean', () => {
  const steady = (lossDb) => [(user) => lossDb * (1 + user / 1000)];
  expect(verdictOn({ design: steady(0.1), fixed: steady(3) })).toMatch(
    /^wins: .*does not change.*at its cap/,
  );
  expect(verdictOn({ design: [...steady(0.1), () => 7], fixed: steady(3) })).toMatch(
    /^gains: .*rate falls by 5.4%/,
  );
  expect(verdictOn({ design: steady(0.002), fixed: steady(0.001) })).toMatch(
    /^ties: .*neither gain nor lose/,
  );
  expect(verdictOn({ design: [() => 1], fixed: [(user) => (user < 8 ? 21 : 0)] })).toContain(
    'half of them lose 1.0 dB or more, but one in ten gains over 20.0 dB',
  );
});

test('a user’s time steps are not counted as users', () => {
  const rows = [0, 1, 2, 3].flatMap((step) =>
    [1, 2, 3].map((user) => `${user},${step},${9 * user + step},-20,-90`),
  );
  const { channels } = parseChannels(`user,step,azimuth,elevation,power_db\n${rows.join('\n')}`, PANEL);
  const { basis, text } = measure(PANEL, { channel: channels }, 12);
  expect(basis).toBe('Measured on the 12 channels of the site’s 3 users.');
  expect(text).not.toContain('in ten');
});

test('a matrix’s user lies at the peak of its spectrum', () => {
  const { array } = createDesign({ columns: 16, rows: 24, subarraySize: 6, spacing: { vertical: 0.8 } });
  const waves = [
    [-35, -20, 1],
    [20, 5, 0.5],
  ].map(([azimuth, elevation, re]) => ({ ...direction(azimuth, elevation), gain: { re, im: 0 } }));
  const { azimuthDeg, elevationDeg } = peakOf(spectrumOf(array, superpose(array, waves)), array);
  // A bin is 1/64 wide in u.
  expect(Math.abs(azimuthDeg + 35) + Math.abs(elevationDeg + 20)).toBeLessThan(1);
});

test('users in outage count in the rates’ table and curves, and weak users leave no plot empty', () => {
  const channel = siteOf(['1,10,-8,-150,0', '2,,,,', '3,30,-5,-160,0', '4,-30,-3,-155,0']);
  const measured = measure(PANEL, { channel, userPowerDbm: 0 }, 21);
  const { standing, schemes, basis } = measured;
  expect(standing).toBe('unserved');
  expect(basis).toContain('1 user in outage counts in the rates with a rate of 0');
  expect(schemeRows(schemes).map(({ lossDb, edgeRate }) => [lossDb, edgeRate])).toEqual(
    Array(5).fill([null, 0]),
  );
  for (const { y } of distributionFigure(schemes, 'rate', PALETTE).data)
    expect([y[0], y.at(-1)]).toEqual([25, 100]);
  const map = { ...measured, dots: measuredUsers(schemes).map((user) => ({ ...user, x: 0, y: 0 })) };
  const [colour] = coloursFor(map);
  expect(mapFigure(map, colour, null, PALETTE).data[0].marker.color).toHaveLength(3);
  expect(worstFirst(map.dots, colour).map(({ name }) => name)).toEqual([
    'User 3 (channel 2)',
    'User 4 (channel 3)',
    'User 1',
  ]);
  expect(() => siteOf(['1,,,,', '2,,,,'])).toThrow('Every user of the file is in outage');
});
