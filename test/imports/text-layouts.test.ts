// Short rows, cut files, markers between users, and files that hold no data.
// Expected values are those written into each file, or printed in the fixture.

import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { documentOrImport } from '../../src/documents/recognition.ts';
import { CURES } from '../../src/imports/containers/known-formats.ts';
import { openFile, parseChannels, parseDesign, parsePaths } from '../../src/index.ts';
import { fixture, TINY } from '../support/designs.ts';
import { table } from '../support/path-files.js';
import { codes, expectRows, listsOf, opened, rowsOf, SITE, THREE } from '../support/site.ts';

const HEADER = 'azimuth_deg,elevation_deg,power_db,phase_deg,delay_ns';
const [FIRST, SECOND] = SITE.map((paths) => paths.join('\n'));
const BY_NUMBER = { columns: { azimuth: '1', elevation: '2', gain: '3' }, gainScale: 'db' };
const powersOf = ({ paths }) => paths.map(({ powerDb }) => +powerDb.toFixed(6));

describe('a short first row', () => {
  const reading = { columns: { azimuth: '2', zenith: '3', gain: '4' }, gainScale: 'db' };
  const text = String(fixture('cases/short-first-row.csv'));
  const withoutHeader = (each) => each.replace(/.*\n/, '');
  const withBlanks = (each) => each.replace(/,+$/gm, '').replaceAll(',', ' ');

  test.each([
    ['under unknown headings', text],
    ['after a user in outage', text.replace('\n', '\n0,,,,,,,,,\n')],
    ['without a header', withoutHeader(text)],
    ['between blanks', withBlanks(text)],
    ['between blanks, without a header', withBlanks(withoutHeader(text))],
  ])('is a path %s', (_, file) =>
    expect(powersOf(parsePaths(file, reading))).toEqual([-70.26, -73.57, -78.75, -79.87]),
  );

  test('above rows of one length, with no header, is left out with a warning', () => {
    const parsed = parsePaths(
      `5 6 1.5\n${THREE.map((row) => [...row, 1, 2].join(' ')).join('\n')}\n`,
      BY_NUMBER,
    );
    expect(powersOf(parsed)).toEqual([-80, -86, -92]);
    expect(codes(parsed)).toContain('numbers-above');
  });
});

// Taken for a header, such a row would vanish, and every later row would move up by one.
describe('a damaged first row without a header', () => {
  const antennas = TINY.array.columns * TINY.array.rows;
  const rowOf = (start, rest = '1.5-0.5j') => [start, ...new Array(antennas - 1).fill(rest)].join(',');
  const channelsUnder = (first) => parseChannels([first, rowOf('1+2j'), rowOf('3+4j'), ''].join('\n'), TINY);

  test.each([
    ['spreadsheet errors', rowOf('#DIV/0!', '#VALUE!')],
    ['words beside a complex number', rowOf('1+2j', 'overflow')],
  ])('is refused if it holds %s', (_, first) =>
    expect(() => channelsUnder(first)).toThrow(/Line 1: .* is not a number/),
  );

  test('is left out with a warning if all its values are missing, as any later row is', () =>
    expect(codes(channelsUnder(rowOf('NA', 'NA')))).toEqual(
      codes(parseChannels([rowOf('1+2j'), rowOf('NA', 'NA'), rowOf('3+4j'), ''].join('\n'), TINY)),
    ));

  test('is refused in a list of paths too', () =>
    expect(() => parsePaths('#REF!,#REF!,-70\n30,-10,-80\n20,-5,-85\n', BY_NUMBER)).toThrow(
      /Line 1: “#REF!”/,
    ));

  test('is not confused with a header, or with a comment that quotes a number', () => {
    for (const first of [rowOf('h', 'h'), `# ${rowOf('scale', '1+0j')}`])
      expect(channelsUnder(first).channels.count).toBe(2);
  });
});

describe('a last row without a line end', () => {
  const whole = 'phase_deg,azimuth_deg,elevation_deg,power_db\n1,30,-9,-82.4\n2,20,-8,-91.7\n3,10,-7,-99.6\n';

  test('is left out and named if it lacks cells', () => {
    const parsed = parsePaths(fixture('cases/cut-in-last-row.csv'));
    expect(powersOf(parsed)).toEqual([-82.4, -91.7, -112.6, -130]);
    expect(parsed.warnings).toMatchObject([{ message: expect.stringContaining('line 6') }]);
  });

  test('never becomes the strongest path, wherever it is cut', () => {
    const last = '4,-12.5,-6.5,-112.6';
    for (let length = 1; length < last.indexOf('.6'); length++) {
      if (length === last.lastIndexOf('-')) continue;
      const parsed = parsePaths(whole + last.slice(0, length));
      expect([length, powersOf(parsed), codes(parsed)]).toEqual([
        length,
        [-82.4, -91.7, -99.6],
        ['cut-short'],
      ]);
    }
  });

  test.each([
    ['power_db', [-82, -95], -10],
    ['loss_db', [80, 102.25, 95.5], 9],
    ['amplitude', ['1.2534e-05', '2.1e-06'], 4.371234],
  ])('is left out if its %s has lost its end', (heading, above, last) => {
    const parsed = parsePaths(
      [`azimuth,elevation,${heading}`, ...[...above, last].map((level) => `10,-15,${level}`)].join('\n'),
    );
    expect([parsed.paths.length, codes(parsed)[0]]).toEqual([above.length, 'cut-short']);
  });

  test('is kept, with a warning, if it may have been typed so', () => {
    const parsed = parsePaths('azimuth,elevation,power_db\n1,2,-12.5\n2,3,-15.2\n3,4,-20.1\n4,5,-3');
    expect([powersOf(parsed)[0], codes(parsed)[0]]).toEqual([-3, 'cut-short']);
  });

  test('is left out if it has lost its exponent', () => {
    const rows = THREE.map((row) => row.with(4, '1.5e-07'));
    const parsed = parsePaths([HEADER.replace('_ns', '_s'), ...rows, '1,2,-70,3,1.5e-0'].join('\n'));
    expect([powersOf(parsed), codes(parsed)]).toEqual([[-80, -86, -92], ['cut-short']]);
  });

  test.each([
    ['is whole', `${whole}4,5,6,-112.6`],
    ['has a round number', `${whole}4,5,6,-110`],
    ['omits a note', 'azimuth,elevation,power_db,note\n1,2,-80,wall\n2,3,-81,roof\n3,4,-82,car\n4,5,-70'],
    ['has a smaller phase', 'azimuth,elevation,phase\n1,2,120\n2,3,180\n3,4,270\n4,5,30'],
    ['omits what another row omits', `${HEADER}\n1,2,-80,4\n2,3,-81,4,50\n3,4,-82,4,60\n4,5,-83,6`],
  ])('is kept if it %s', (_, file) => {
    const parsed = parsePaths(file);
    expect(parsed.paths).toHaveLength(4);
    expect(codes(parsed)).not.toContain('cut-short');
  });
});

test('a workbook may have a sheet with nothing but a chart', async () => {
  const { paths } = parsePaths(await opened('cases/chart-sheet.xlsx'));
  expectRows(rowsOf(paths).slice(0, 1), [[30, -10, -80]], [0, 1, 2]);
});

describe('a marker', () => {
  function expectSite(lines, { outages = 0, warnings = [] } = {}) {
    const parsed = parseChannels(`${lines.join('\n')}\n`, TINY);
    expect([parsed.channels.count, parsed.channels.outages ?? 0]).toEqual([2, outages]);
    expect(codes(parsed).filter((code) => code !== 'empty-links')).toEqual(warnings);
    listsOf(parsed).forEach((rows, user) => expectRows(rows, SITE[user]));
  }

  test('divides bare columns', () => {
    const reading = { columns: { azimuth: '6', elevation: '7', gain: '3' }, gainScale: 'db' };
    const users = listsOf(parseChannels(fixture('cases/users-by-marker.txt'), TINY, reading));
    expect(users.map((paths) => [paths.length, +paths[0][2].toFixed(2)])).toEqual([
      [3, -70.19],
      [3, -73.31],
      [3, -76.22],
    ]);
  });

  test.each(['<ue>', '---', '---,,,,', 'User 2', 'RX 2: x = 10.5', '# user 3', HEADER, '\n===\nUE #2\n==='])(
    'such as %j begins another user',
    (marker) => expectSite([HEADER, FIRST, marker, SECOND]),
  );

  test('may open or close each user', () => {
    expectSite(['User 1', HEADER, FIRST, 'User 2', HEADER, SECOND]);
    expectSite([HEADER, FIRST, '<ue>', SECOND, '<ue>']);
    expectSite([HEADER, '<ue>', FIRST, '</ue>', '<ue>', SECOND, '</ue>']);
  });

  test('without rows is a user in outage', () => {
    expectSite([HEADER, FIRST, '<ue>', '<ue>', SECOND], { outages: 1 });
    expectSite([HEADER, 'User 1', 'User 2', FIRST, 'User 3', SECOND, 'User 4'], { outages: 2 });
  });

  test('that could be something else gets a warning', () => {
    expectSite([HEADER, FIRST, 'next one', SECOND], { warnings: ['unsure-marker'] });
    expectSite([HEADER, '3', FIRST, '1', SECOND], { warnings: ['unsure-marker'] });
  });

  test('may come late', () => {
    const file = [HEADER, ...new Array(5000).fill(FIRST), '<ue>', SECOND].join('\n');
    expect(parsePaths(file, { link: '1' }).paths).toHaveLength(1);
  });

  test('gives way to the file’s own users, and warns if it parts one', () => {
    const [first, second] = [FIRST, SECOND].map((rows, user) => rows.replace(/$/gm, `,${7 + user}`));
    expectSite([`${HEADER},rx`, first, '---', second]);
    expectSite([`${HEADER},rx`, first.replace('\n', '\n---\n'), second], {
      warnings: ['marker-within-user'],
    });
    expect(
      parsePaths([`${HEADER},rx`, first, '# user 2', second].join('\n'), { link: '8' }).paths,
    ).toHaveLength(1);
  });

  test('is no blank line, ordinary comment or faulty row', () => {
    const { links, warnings } = parsePaths(
      [HEADER, FIRST, '', '# the user is indoors', '# ---', SECOND].join('\n'),
    );
    expect([links, warnings]).toEqual([1, []]);
    expect(() => parsePaths([HEADER, FIRST, 'abc,1,-80,0,5', SECOND].join('\n'))).toThrow('Line 5: “abc”');
  });
});

describe('a file without data', () => {
  const binary = (text) => Buffer.from(text, 'latin1');
  const FILES = [
    ['a Word document', zipSync({ 'word/document.xml': binary('<a/>'), 'docProps/app.xml': binary('<a/>') })],
    ['a picture', binary('\x89PNG\r\n\x1a\n\0\0\0\rIHDR')],
    ['a picture', binary('<?xml version="1.0"?>\n<svg><path d="\n1 2 3\n4 5 6\n"/></svg>')],
    ['a document', binary('%PDF-1.4\n0000000009 00000 n\n0000000074 00000 n\n')],
    ['a sound', binary('\0\0\0\x18ftypmp42')],
    ['a web page', binary('<!DOCTYPE html>\n<p>1, 2, 3</p>')],
    ['a program', binary('import numpy\ndef angles():\n  return [\n  1, 2, 3,\n  4, 5, 6]')],
    [
      'text without a table',
      binary('Notes\nRoom 12\nWe met on the roof.\nIt rained.\nSo we left.\nThe end.'),
    ],
    ['JSON without', binary('{"name": "site", "port": 80, "dependencies": {"zod": "4.6"}}')],
  ];

  test.each(FILES)('such as %s is plainly called so', async (what, bytes) => {
    await expect(openFile(bytes)).rejects.toThrow(new RegExp(`^This is ${what}.* holds no channels\\.`));
    await expect(documentOrImport('file', bytes)).rejects.toThrow('holds no channels and no design');
    expect(() => parseDesign(bytes)).toThrow(/holds no design|not a design file/);
  });

  test('is only named in a folder', async () => {
    const folder = Object.fromEntries(FILES.map(([, bytes], index) => [`other${index}`, bytes]));
    const { paths, convention } = parsePaths(
      await openFile({ ...folder, 'paths.csv': table([[1, 2, -80, 0]]) }),
    );
    expect(paths).toHaveLength(1);
    expect(convention.unused).toEqual(expect.arrayContaining(['other0', 'other1', 'other7']));
  });

  test('is not a design that was typed by hand', async () => {
    const { document } = await documentOrImport('file', Buffer.from('{"array": {"rows": 6}}'));
    expect(document).toEqual({ array: { rows: 6 } });
  });
});

test('a MATLAB table is known by its name, and its cure is a struct', async () => {
  const { arrays } = (await opened('cases/matlab-table-beside-arrays.mat')).scope();
  const { kind } = arrays.find(({ path }) => path.join() === 'rayTable');
  expect(CURES[kind]).toContain("table2struct(t, 'ToScalar', true)");
});
