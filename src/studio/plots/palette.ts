const ROLES = ['surface', 'grid', 'edge', 'ink', 'muted', 'accent', 'warn'] as const;

export type Palette = Record<(typeof ROLES)[number], string>;

/** Plotly cannot use CSS variables, so the theme's colours are read out for it. */
export function readPalette(): Palette {
  const style = getComputedStyle(document.documentElement);
  return Object.fromEntries(
    ROLES.map((role) => [role, style.getPropertyValue(`--${role}`).trim()]),
  ) as Palette;
}

/** The red, green and blue of a colour that is written as `#rrggbb`. */
export const rgbOf = (colour: string): number[] =>
  [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));

/** After Okabe and Ito's colour-blind-safe set, adjusted to show on both themes and to carry dark digits. */
const GROUP_COLOURS = [
  '#3b8fd4',
  '#e69f00',
  '#12a87e',
  '#cc79a7',
  '#74c4ee',
  '#e2671b',
  '#bdb22c',
  '#a08ad6',
];
const OFF_COLOUR = '#a3a9b5';

export function groupColour(group: number): string {
  return group > 0 ? GROUP_COLOURS[(group - 1) % GROUP_COLOURS.length] : OFF_COLOUR;
}

/** Groups fade while another is highlighted. */
export function groupOpacity(group: number, hovered: number | null): number {
  return hovered === null || hovered === group ? 1 : 0.3;
}
