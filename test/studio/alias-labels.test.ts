import { expect, test } from 'vitest';
import { aliasLabels } from '../../src/studio/design-view/ambiguity/alias-labels.ts';

const labelsAt = (anglesDeg, width) =>
  aliasLabels(
    anglesDeg.map((elevationDeg) => ({ elevationDeg, levelDb: -19.9 })),
    [-45, 0],
    width,
  );

// The closest two are a third of the axis apart, and the three wordings take about 140, 90 and 50 pixels.
test.each([
  [600, 'Alias −25.00°: −19.9 dB'],
  [300, 'Alias: −19.9 dB'],
  [200, '−19.9 dB'],
  [100, undefined],
])('on %i pixels, aliases on one side of the cut are labelled %j', (width, text) => {
  expect(labelsAt([-40, -25, -8], width)[1]?.text).toBe(text);
});

test('a label at an end of the axis turns inwards', () => {
  expect(labelsAt([-45, 0], 600).map(({ textposition }) => textposition)).toEqual(['top right', 'top left']);
});
