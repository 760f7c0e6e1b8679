/** Nine even steps of van der Walt and Smith's viridis. */
const STEPS = [
  '#440154',
  '#472d7b',
  '#3b528b',
  '#2c728e',
  '#21918c',
  '#28ae80',
  '#5ec962',
  '#addc30',
  '#fde725',
];

export const VIRIDIS = STEPS.map((colour, index): [number, string] => [index / (STEPS.length - 1), colour]);
