// Users' positions, and the side that they show. Each site is laid out by geometry: a mast, users, and the direct paths between.

import { describe, expect, test } from 'vitest';
import { drawImported } from '../../src/channels/imported.ts';
import { formatNpy, formatNpz } from '../../src/encoding/arrays/npy.ts';
import { parseChannels, parseDesign, serializeDesign } from '../../src/index.ts';
import { range, toDegrees } from '../../src/numerics/scalars.ts';
import { largestGap } from '../support/dense.ts';
import { TINY } from '../support/designs.ts';
import { codes, listsOf } from '../support/site.ts';

const MAST = [100, 200, 25];
const USERS = [
  [130, 260, 1.5],
  [80, 290, 1.5],
  [105, 240, 1.5],
];
/** With the panel facing along the file's y, ahead is north and left is west. */
const IN_SECTOR = USERS.map(([x, y, z]) => [y - MAST[1], MAST[0] - x, z]);

/** The azimuth and the zenith angle in which one point sees another. */
function seen(from, to) {
  const [x, y, z] = to.map((value, axis) => value - from[axis]);
  return [toDegrees(Math.atan2(y, x)), toDegrees(Math.atan2(Math.hypot(x, y), z))];
}

const real = (shape, values) => formatNpy(Float64Array.from(values.flat()), shape, 'f8');
const read = (file, reading = {}) => parseChannels(file, TINY, { bearingDeg: 90, ...reading });
const positionsOf = ({ channels }) =>
  range(channels.count).map((index) => Object.values(drawImported(channels, 1, 1, index).position ?? {}));

/** Each direct path must point at its user. */
function expectPlaced(parsed) {
  expect(positionsOf(parsed).flat()).toHaveLength(9);
  expect(largestGap(positionsOf(parsed), IN_SECTOR)).toBeLessThan(1e-9);
  const azimuths = IN_SECTOR.map(([x, y]) => toDegrees(Math.atan2(y, x)));
  expect(
    largestGap(
      listsOf(parsed).map(([[azimuth]]) => azimuth),
      azimuths,
    ),
  ).toBeLessThan(1e-9);
}

/** Three users with three paths each, so that no length tells the axes apart. */
function arrays(isUplink, positions) {
  const [atMast, atUser] = [(user) => seen(MAST, user), (user) => seen(user, MAST)];
  const each = (angles, index) =>
    real(
      [3, 3],
      USERS.map((user) => [angles(user)[index], NaN, NaN]),
    );
  const [arrival, departure] = isUplink ? [atMast, atUser] : [atUser, atMast];
  return formatNpz({
    aoa_az: each(arrival, 0),
    aoa_el: each(arrival, 1),
    aod_az: each(departure, 0),
    aod_el: each(departure, 1),
    ...positions,
  });
}
const [MAST_POINT, USER_POINTS] = [real([1, 3], MAST), real([3, 3], USERS)];

describe('the positions show the side', () => {
  test('of arrays in either direction', () => {
    expectPlaced(read(arrays(false, { tx_pos: MAST_POINT, rx_pos: USER_POINTS })));
    expectPlaced(read(arrays(true, { rx_position: MAST_POINT, tx_position: USER_POINTS })));
  });

  test('of arrays whose coordinates come first', () => {
    const targets = real(
      [3, 3],
      range(3).map((axis) => USERS.map((user) => user[axis])),
    );
    expectPlaced(read(arrays(false, { sources: real([3, 1], MAST), targets })));
  });

  test('of DeepMIMO 3, whose base stations transmit', () => {
    const paths = (user) => ({
      DoD_phi: [seen(MAST, user)[0]],
      DoD_theta: [100],
      DoA_phi: [0],
      DoA_theta: [80],
    });
    const user = USERS.map((loc) => ({ loc, path_params: paths(loc) }));
    const basestation = [{ loc: MAST, path_params: paths(MAST) }];
    expectPlaced(read(JSON.stringify({ dataset: { loc: MAST, user, basestation } })));
  });

  test('of a table, whose users they also tell apart', () => {
    const rows = USERS.flatMap((user) =>
      [-80, -90].map((power) => [...MAST, ...user, ...seen(user, MAST), ...seen(MAST, user), power]),
    );
    expectPlaced(
      read(['Tx X (m),Tx Y (m),Tx Z (m),rx_x,rx_y,rx_z,AoA,ZoA,AoD,ZoD,gain_db', ...rows].join('\n')),
    );
  });

  test('and number those users from 0', () =>
    expect(listsOf(read('rx_x,rx_y,azimuth,elevation\n5,9,90,-5\n7,9,100,-5', { link: '1' }))[0][0][0]).toBe(
      10,
    ));

  test('or tell them apart, whichever end’s angles the file has', () =>
    expect(read('rx_x,rx_y,aoa,zoa\n5.1,9.2,90,95\n7.3,9.4,100,95').channels.count).toBe(2));

  test('of a table whose mast is in merged cells', () => {
    const rows = USERS.map((user, index) => [
      index ? ',,' : MAST,
      user,
      seen(user, MAST),
      seen(MAST, user),
      index,
    ]);
    expectPlaced(read(['tx_x,tx_y,tx_z,rx_x,rx_y,rx_z,AoA,ZoA,AoD,ZoD,user', ...rows].join('\n')));
  });

  test('of records that nest them', () => {
    const point = ([x, y, z]) => ({ x, y, z });
    const paths = (user) => [{ AoD: seen(MAST, user)[0], ZoD: seen(MAST, user)[1], AoA: 0, ZoA: 80 }];
    expectPlaced(
      read(
        JSON.stringify({
          tx: point(MAST),
          users: USERS.map((user) => ({ rx: point(user), paths: paths(user) })),
        }),
      ),
    );
  });

  test('of Wireless InSite’s paths, which begin and end at them', () => {
    const receivers = USERS.flatMap((user, index) => {
      const angles = [seen(user, MAST), seen(MAST, user)].flatMap((pair) => pair.toReversed());
      return [
        `${index + 1} 1`,
        '-80 1e-7 0',
        `1 0 -80 0 1e-7 ${angles.join(' ')}`,
        'Tx-Rx',
        MAST.join(' '),
        user.join(' '),
      ];
    });
    expectPlaced(read(['3', ...receivers].join('\n')));
  });

  test('unless the user says otherwise', () => {
    const parsed = read(arrays(false, { tx_pos: MAST_POINT, rx_pos: USER_POINTS }), { side: 'arrival' });
    expect(listsOf(parsed)[0][0][1]).toBeGreaterThan(0);
  });

  test('or leave it open, if both ends are as high', () =>
    expect(codes(read(arrays(false, { tx_pos: real([1, 3], [0, 0, 2]), rx_pos: USER_POINTS })))).toContain(
      'side-open',
    ));

  test('and that a file has only the users’ angles', () =>
    expect(
      read('AoA,ZoA,tx_z,rx_z\n10,80,25,1.5')
        .warnings.map(({ message }) => message)
        .join(),
    ).toContain('not the panel’s'));
});

describe('a table’s own columns', () => {
  const file = (azimuthOf) =>
    [
      'user,east,north,up,azimuth,elevation',
      ...USERS.map((user, index) => [
        index,
        user[0] - MAST[0],
        user[1] - MAST[1],
        user[2],
        azimuthOf(seen(MAST, user)[0]),
        -10,
      ]),
    ].join('\n');
  const columns = { x: 'east', y: 'north', z: 'up' };

  test('may be named', () => expectPlaced(read(file(Number), { columns })));

  test('have the north along y if the azimuths are a compass’s', () =>
    expectPlaced(
      read(
        file((azimuth) => 90 - azimuth),
        { columns, azimuthSign: 'minus', bearingDeg: 0 },
      ),
    ));

  test('are no positions if they change within a channel, or are degrees of latitude', () => {
    expect(positionsOf(read('x,y,azimuth,elevation\n10,20,90,-5\n30,5,80,-9'))).toEqual([[]]);
    expect(positionsOf(read('ue_x,ue_y,azimuth,elevation\n48.1,11.5,90,-5\n48.101,11.502,90,-5'))).toEqual([
      [],
      [],
    ]);
    expect(positionsOf(read('bs_x,bs_y,ue_x,ue_y,azimuth,elevation\n48.1,11.5,48.101,11.502,90,-5'))).toEqual(
      [[]],
    );
  });
});

describe('the positions beside a matrix', () => {
  // The second user is in outage.
  const h = formatNpy(
    Float64Array.from(range(3 * 192), (at) => (Math.floor(at / 192) === 1 ? 0 : 1e-5)),
    [3, 96],
    'c16',
  );
  const fromMast = [0, 2].map((user) => [USERS[user][0] - MAST[0], USERS[user][1] - MAST[1], 1.5]);

  test('are its channels’ own', () =>
    expect(
      positionsOf(parseChannels(formatNpz({ h, rx_pos: USER_POINTS, tx_pos: MAST_POINT }), TINY)),
    ).toEqual(fromMast));

  test('may be named', () => {
    const [east, north, up] = [0, 1, 2].map((axis) =>
      real(
        [3],
        USERS.map((user) => user[axis] - (axis < 2 ? MAST[axis] : 0)),
      ),
    );
    const columns = { x: 'east', y: 'north', z: 'up' };
    expect(positionsOf(parseChannels(formatNpz({ h, east, north, up }), TINY, { columns }))).toEqual(
      fromMast,
    );
  });
});

test('a design keeps a label with positions, which tell it from the same paths elsewhere', () => {
  const [here, there] = [90, 91].map((x) => read(`ue_x,ue_y,azimuth,elevation\n${x},5,90,-5`).channels);
  const { design } = parseDesign(serializeDesign({ ...TINY, scenario: { channel: here } }));
  expect([design.scenario.channel.details, here.digest]).toEqual([here.details, there.digest]);
  expect(here.details).not.toBe(there.details);
});
