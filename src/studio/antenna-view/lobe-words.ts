import { counted, listed, signed } from '../../design/wording.ts';
import type { GratingLobe } from '../../metrics/grating-lobes.ts';
import type { Radiator } from '../../metrics/radiation-pattern.ts';

const MOST_NAMED = 3;

/** A lobe that lies in one of the two cuts is named by its angle along that cut. */
function placeOf(lobe: GratingLobe, aim: Radiator): string {
  const azimuth = `${signed(lobe.azimuthDeg, 0)}° azimuth`;
  const elevation = `${signed(lobe.elevationDeg, 0)}° elevation`;
  const shares = (angle: keyof GratingLobe): boolean => Math.abs(lobe[angle] - aim[angle]) < 0.5;
  // One RF chain radiates alike at every azimuth.
  if (aim.part === 'chain' || shares('azimuthDeg')) return elevation;
  return shares('elevationDeg') ? azimuth : `(${azimuth}, ${elevation})`;
}

export function describeLobes(lobes: readonly GratingLobe[], aim: Radiator): string {
  if (lobes.length === 0) return '';
  const places = lobes.slice(0, MOST_NAMED).map((lobe) => placeOf(lobe, aim));
  if (lobes.length === 1) return `A grating lobe lies at ${places[0]}.`;
  if (lobes.length > MOST_NAMED) places.push(counted(lobes.length - MOST_NAMED, 'more direction'));
  return `Grating lobes lie at ${listed(places, 'and')}.`;
}
