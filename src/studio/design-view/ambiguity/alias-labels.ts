import { fixed } from '../../../design/wording.ts';
import type { TextPosition } from '../../plots/sketch/traces.ts';

interface Alias {
  elevationDeg: number;
  levelDb: number;
}

interface AliasLabel {
  text: string;
  textposition: TextPosition;
}

/** From the fullest to the shortest. */
const WORDINGS: ((alias: Alias) => string)[] = [
  ({ elevationDeg, levelDb }) => `Alias ${fixed(elevationDeg, 2)}°: ${fixed(levelDb, 1)} dB`,
  ({ levelDb }) => `Alias: ${fixed(levelDb, 1)} dB`,
  ({ levelDb }) => `${fixed(levelDb, 1)} dB`,
];

/** In pixels. */
const CHARACTER_WIDTH = 6;
/** How far a label may reach into the margins, of which a saved picture has less on the right. */
const OVERHANG = { left: 28, right: 10 };

/** The fullest labels that do not touch, for rising aliases on an axis so many pixels wide. None if even the shortest do. */
export function aliasLabels(
  aliases: readonly Alias[],
  [fromDeg, toDeg]: readonly [number, number],
  width: number,
): AliasLabel[] {
  const placed = (
    text: string,
    { elevationDeg }: Alias,
  ): { label: AliasLabel; left: number; right: number } => {
    const [x, length] = [
      (width * (elevationDeg - fromDeg)) / (toDeg - fromDeg),
      CHARACTER_WIDTH * text.length,
    ];
    const [textposition, left]: [TextPosition, number] =
      x - length / 2 < -OVERHANG.left
        ? ['top right', x]
        : x + length / 2 > width + OVERHANG.right
          ? ['top left', x - length]
          : ['top center', x - length / 2];
    return { label: { text, textposition }, left, right: left + length };
  };
  const fitting = WORDINGS.map((wording) => aliases.map((alias) => placed(wording(alias), alias))).find(
    (row) => row.every(({ left }, index) => index === 0 || left >= row[index - 1].right),
  );
  return fitting?.map(({ label }) => label) ?? [];
}
