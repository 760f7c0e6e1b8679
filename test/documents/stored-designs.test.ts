import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseRecent, serializeRecent } from '../../src/documents/recent-file.ts';
import { parseShareFragment, toShareFragment } from '../../src/documents/share-link.ts';
import { anyDesign, forAll } from '../support/dense.ts';
import { fixture, ROOFTOP } from '../support/designs.ts';

const LINK = String(fixture('link-v1.txt')).trim();

test('a version 1 link and recent design open whole', () => {
  expect(parseShareFragment(LINK)).toEqual({ design: ROOFTOP, warnings: [] });
  expect(parseRecent(String(fixture('recent-v1.json')))).toEqual({
    savedAt: 1_797_000_000_000,
    design: ROOFTOP,
  });
});

test('a link and a recent design read back equal, whatever the name', () => {
  forAll([anyDesign, fc.string({ unit: 'binary' })], (plain, name) => {
    const design = { ...plain, name };
    expect(parseShareFragment(new URL(toShareFragment(design), 'http://localhost').hash).design).toEqual(
      design,
    );
    expect(parseRecent(serializeRecent({ savedAt: 1, design })).design).toEqual(design);
  });
});

test('a link survives the end of a sentence, but not a cut', () => {
  expect(parseShareFragment(`${LINK}).`).design).toEqual(ROOFTOP);
  expect(() => parseShareFragment(LINK.slice(0, -3))).toThrow('cut short');
  expect(() => parseShareFragment(LINK.replace('=1.', '=2.'))).toThrow('version 2, newer');
});
