import { type Palette, rgbOf } from './palette.ts';

const evenly = (colours: readonly string[]): [number, string][] =>
  colours.map((colour, index) => [index / (colours.length - 1), colour]);

/** Nine even steps of van der Walt and Smith's viridis. */
export const VIRIDIS = evenly([
  '#440154',
  '#472d7b',
  '#3b528b',
  '#2c728e',
  '#21918c',
  '#28ae80',
  '#5ec962',
  '#addc30',
  '#fde725',
]);

const ON_WHITE = evenly(['#b34700', '#f29d4b', '#e4e4e4', '#62a9e0', '#1557b0']);
const ON_BLACK = evenly(['#ffb35c', '#c9701f', '#4a4f5a', '#2f86d6', '#9ad4ff']);

/**
 * From orange through grey to blue, which colour-blind readers can tell apart. The ends contrast most with the
 * background.
 */
export const divergingOn = ({ surface }: Palette): [number, string][] =>
  rgbOf(surface)[0] < 128 ? ON_BLACK : ON_WHITE;
