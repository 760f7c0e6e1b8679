import type { AntennaArray } from '../../design/design.ts';
import { dimensionsOf, wavelengthMm } from '../../design/dimensions.ts';
import { withCommas } from '../../design/wording.ts';

export interface Length {
  name: string;
  inWavelengths: string;
  /** Null without a carrier. */
  metric: string | null;
}

/** Three digits, or all the whole ones. */
const rounded = (value: number): string =>
  value >= 100 ? withCommas(Math.round(value)) : String(Number(value.toPrecision(3)));

type LengthKey = 'wavelength' | 'across' | 'up' | keyof ReturnType<typeof dimensionsOf>;

export function panelLengths(array: AntennaArray, carrierGhz: number | null): Record<LengthKey, Length> {
  const { width, height, diagonal, farField } = dimensionsOf(array);
  const length = (name: string, wavelengths: number, unit: 'mm' | 'm' = 'mm'): Length => ({
    name,
    inWavelengths: `${rounded(wavelengths)} λ`,
    metric:
      carrierGhz === null
        ? null
        : `${rounded((wavelengths * wavelengthMm(carrierGhz)) / (unit === 'm' ? 1000 : 1))} ${unit}`,
  });
  return {
    wavelength: length('Wavelength', 1),
    across: length('Horizontal spacing', array.spacing.horizontal),
    up: length('Vertical spacing', array.spacing.vertical),
    width: length('Width', width),
    height: length('Height', height),
    diagonal: length('Diagonal D', diagonal),
    farField: length('Far field from 2D²/λ', farField, 'm'),
  };
}
