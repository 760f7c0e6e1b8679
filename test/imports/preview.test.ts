// How the page takes a file in: what it is taken for, what the dialog shows, and how it is known again.

import { describe, expect, test } from 'vitest';
import { documentOrImport } from '../../src/documents/recognition.ts';
import { chainCount } from '../../src/design/design.ts';
import { npyHeader } from '../../src/encoding/arrays/npy.ts';
import { memberOf } from '../../src/imports/containers/zip.ts';
import { contentAtOnce, FileContent } from '../../src/imports/file-content.ts';
import { previewFile } from '../../src/imports/preview.ts';
import { identified, readAsStored } from '../../src/imports/understood-file.ts';
import { fixture, TINY } from '../support/designs.ts';
import { qdLink, table } from '../support/path-files.js';

const WEAK = [10, -5, -90, 0];
const STRONG = [-20, -10, -70, 45];
const named = (bytes) => ({ name: 'site', content: contentAtOnce(memberOf('site', Buffer.from(bytes))) });
const TWO_LINKS = named(`${qdLink(0, 3, [[WEAK, STRONG]])}\n${qdLink(3, 0, [[WEAK]])}`);

function complexArray(...shape) {
  const values = new Float64Array(shape.reduce((count, side) => count * side, 2)).map((_, i) => Math.sin(i));
  return named(Buffer.concat([npyHeader(...shape), Buffer.from(values.buffer)]));
}

test.each([
  ['a design', fixture('design-v1.json'), false],
  ['a result', fixture('result-v2.json'), false],
  ['a design without its format', '{"grouping": [1, 2], "beams": [[0, 1], [1, 2]]}', false],
  ['paths in JSON', fixture('kinds/pandas-records.json'), true],
  ['a matrix in JSON', fixture('kinds/h-parts.json'), true],
  ['a table', table([WEAK]), true],
])('tells whether %s is to be imported', async (_, bytes, isImport) => {
  expect((await documentOrImport('file', Buffer.from(bytes))) instanceof FileContent).toBe(isImport);
});

describe('a preview', () => {
  test('counts the channels and the paths, and shows the strongest first', () => {
    const { preview, understood } = previewFile(TWO_LINKS, TINY, undefined, {});
    expect(preview.sample.value).toMatchObject({ count: 2, pathCount: 3 });
    expect(preview.sample.value.paths[0].azimuthDeg).toBeCloseTo(STRONG[0]);
    expect(understood.content.count).toBe(2);
  });

  test('gives the first link its own name', () => {
    expect(previewFile(TWO_LINKS, TINY, undefined, { link: 'first' }).preview.reading.link).toBe('0,3');
  });

  test('warns while only one link or step is taken', () => {
    const file = named(`${qdLink(0, 3, [[WEAK], [STRONG]])}\n${qdLink(3, 0, [[WEAK], [WEAK]])}`);
    const warningsOf = (reading) => previewFile(file, TINY, undefined, reading).understood.warnings.join();
    expect(warningsOf({ link: 'first', step: 1 })).toMatch(/Only link “0,3” .* 2.*Only step 1 .* 2/);
    expect(warningsOf({})).not.toContain('Only');
  });

  test('forgets the choice of a file’s only link and step, which another setting would make a real one', () => {
    const { preview } = previewFile(named(table([WEAK])), TINY, undefined, { link: 'first', step: 0 });
    expect(preview.reading).toEqual({});
  });

  test('keeps the choice of columns while a named one is missing', () => {
    const { preview } = previewFile(named(table([WEAK])), TINY, undefined, { columns: { gain: 'gone' } });
    expect(preview).toMatchObject({ sample: { ok: false }, outline: { columns: { azimuth: [1] } } });
  });

  test('keeps the choice of axes on the way from one naming to another', () => {
    const file = named(fixture('cases/masked-paths.npz'));
    const { preview } = previewFile(file, TINY, undefined, { axes: 'path,path' });
    expect(preview).toMatchObject({ sample: { ok: false }, outline: { axes: { names: ['count', 'path'] } } });
  });

  test('holds a refusal with the setting that lifts it, and understands nothing', () => {
    const { preview, understood } = previewFile(TWO_LINKS, TINY, undefined, { link: '1,0' });
    expect(preview).toMatchObject({ sample: { ok: false }, asked: ['link'] });
    expect(understood).toBeNull();
  });

  test('finds the scenario’s pilots in observations', () => {
    const file = complexArray(5, 4, chainCount(TINY.array));
    const { understood } = previewFile(file, { ...TINY, scenario: { pilots: 4 } }, undefined, {});
    expect(understood.content).toMatchObject({ pilots: 4, vectors: { count: 5 } });
  });
});

describe('a stored file', () => {
  test('gets no warning about a setting that does not apply to it', () => {
    const file = complexArray(3, TINY.array.columns * TINY.array.rows);
    const reading = { link: 'first' };
    expect(previewFile(file, TINY, 'channels', reading).understood.warnings.join()).toMatch('ignored');
    expect(readAsStored(file, TINY.array, 'channels', reading).warnings.join()).not.toMatch('ignored');
  });

  test('has the fingerprint of its preview, unless its bytes or its reading differ', () => {
    const { fingerprint } = identified(previewFile(TWO_LINKS, TINY, undefined, {}).understood, 'a');
    const matches = (reading, hash) =>
      identified(readAsStored(TWO_LINKS, TINY.array, 'channels', reading), hash).fingerprint === fingerprint;
    expect([matches({}, 'a'), matches({}, 'b'), matches({ link: '3,0' }, 'a')]).toEqual([true, false, false]);
  });
});
