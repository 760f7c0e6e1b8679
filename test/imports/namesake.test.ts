// What a file takes over from the reading of an earlier one of its name.

import { expect, test } from 'vitest';
import { channelsIn } from '../../src/imports/channel-file.ts';
import { memberOf } from '../../src/imports/containers/zip.ts';
import { contentAtOnce } from '../../src/imports/file-content.ts';
import { readLike } from '../../src/imports/namesake.ts';
import { fixture, TINY } from '../support/designs.ts';
import { npy } from '../support/npy.ts';
import { qdLink } from '../support/path-files.js';
import { planted } from '../support/planted.ts';

const named = (bytes) => ({ name: 'site', content: contentAtOnce(memberOf('site', Buffer.from(bytes))) });
const labelOf = (bytes, reading) => channelsIn(named(bytes).content, 'site', TINY.array, reading).channels;

function inherit([earlier, reading], bytes, stated = {}) {
  const { result, ...inheritance } = readLike(labelOf(earlier, reading), named(bytes), TINY.array, stated);
  return { ...inheritance, count: result.channels?.count };
}

const site = (headings, users, azimuthDeg = 20) =>
  [
    headings,
    ...Array.from({ length: users }, (_, user) => `${user},${azimuthDeg + user},-10,-80,${40 + user}`),
  ].join('\n');
const KNOWN = 'user,azimuth_deg,elevation_deg,power_db,delay_ns';
const MATRIX = npy([1, 2, 3].map((turn) => planted(TINY, [[10 * turn, -10, -80, 90]]).channel));

test('the very file keeps its link, also under another bearing', () => {
  const file = site(KNOWN, 5);
  expect(inherit([file, { link: '3', bearingDeg: 10 }], file, { bearingDeg: 20 })).toEqual({
    reading: { link: '3', step: 'all', bearingDeg: 20 },
    dropped: {},
    isSameFile: true,
    count: 1,
  });
});

test('so does a file that is now read otherwise only in what it settles', () => {
  const file = [3, 4].map((rx) => qdLink(0, rx, [[[10 * rx, -5, -90, 45]]])).join('\n');
  const label = { ...labelOf(file, { link: '0,4', phaseSign: 'plus' }), reading: { link: '0,4', step: 0 } };
  expect(readLike(label, named(file), TINY.array, {})).toMatchObject({
    reading: { link: '0,4' },
    isSameFile: true,
  });
});

test.each([
  ['a link that was chosen', [site(KNOWN, 5), { link: '3' }], { link: '3' }],
  ['the first link of a file of one', [site(KNOWN, 1), { link: 'first', step: 0 }], { link: 'first' }],
  ['no link', [site(KNOWN, 5), {}], {}],
])('a new version is taken whole after %s', (_, earlier, dropped) => {
  expect(inherit(earlier, site(KNOWN, 30, -20))).toEqual({
    reading: {},
    dropped,
    isSameFile: false,
    count: 30,
  });
});

test('a column that has gone is dropped, and the bearing, the other columns and an open unit stay', () => {
  const columns = { gain: 'level' };
  const rest = { bearingDeg: 10, gainScale: 'db', delayUnit: 'us' };
  const earlier = [site('who,az,el,level,delay', 5), { ...rest, columns: { ...columns, link: 'who' } }];
  expect(inherit(earlier, site('user,az,el,level,delay', 6))).toMatchObject({
    reading: { ...rest, columns },
    dropped: { columns: { link: 'who' } },
    count: 6,
  });
});

test('a unit gives way to the one that the new heading states', () => {
  const earlier = [site(KNOWN.replace('_ns', ''), 5), { delayUnit: 'us' }];
  expect(inherit(earlier, site(KNOWN, 6)).dropped).toEqual({ delayUnit: 'us' });
});

test.each([
  ['a variable', [fixture('kinds/h-parts.json'), { variable: 'H', conjugate: true }], MATRIX, ['variable']],
  ['axes', [fixture('kinds/h-bare-paths.npy'), { axes: 'count,antenna,path' }], MATRIX, ['axes']],
  ['a matrix’s settings', [MATRIX, { elementOrder: 'rows-down' }], site(KNOWN, 3), ['elementOrder']],
  [
    'a list’s settings',
    [site(KNOWN, 3), { delayUnit: 'ns', bearingDeg: 5 }],
    MATRIX,
    ['delayUnit', 'bearingDeg'],
  ],
])('a new version is read without %s that it lacks', (_, earlier, bytes, keys) => {
  const { dropped, count } = inherit(earlier, bytes);
  expect([Object.keys(dropped), count]).toEqual([keys, 3]);
});
