// Which of a file's columns hold the paths' angles and gains.

import { InputError } from '../../../design/input-error.ts';
import { listedBriefly } from '../../../design/wording.ts';
import { type Choice, type PathReading, quoted, Unsettled } from '../reading.ts';
import { GAIN_ROLES, type Heading, isAngle, type Role } from './headings.ts';

export interface Column extends Heading {
  index: number;
}

export interface Columns {
  azimuth: Column;
  vertical: Column;
  /** Either these two, */
  real?: Column;
  imaginary?: Column;
  /** or any of these. */
  gain?: Column;
  phase?: Column;
}

/** The sides whose angles the file has, if it says. */
export const sidesIn = (headings: readonly Heading[]): Choice<'side'>[] =>
  (['arrival', 'departure'] as const).filter((side) => headings.some((heading) => heading.side === side));

function sideOf(headings: readonly Heading[], { side }: PathReading): Choice<'side'> | undefined {
  const sides = sidesIn(headings);
  // Angles that name no side count as those of arrival, beside others of departure.
  if (
    side !== 'departure' &&
    !sides.includes('arrival') &&
    headings.some((each) => isAngle(each.role) && !each.side)
  )
    return;
  if (side === undefined || sides.length === 0) return sides[0];
  if (!sides.includes(side))
    throw new Unsettled(`The file has no ${side} angles, only those of ${sides[0]}.`, ['side']);
  return side;
}

export function chooseColumns(headings: readonly Heading[], reading: PathReading): Columns {
  const side = sideOf(headings, reading);
  const all = headings
    .map((heading, index) => ({ ...heading, index }))
    .filter((each) => !isAngle(each.role) || each.side === side);
  const first = (...roles: readonly Role[]): Column | undefined =>
    roles.flatMap((role) => all.filter((each) => each.role === role))[0];
  const azimuth = first('azimuth', reading.azimuthColumn ?? 'phi', 'phi', 'theta');
  const vertical = [first('horizon', 'zenith'), first('theta'), first('phi')].find(
    (each) => each && each !== azimuth,
  );
  if (!azimuth || !vertical) {
    const names = listedBriefly(headings.map(({ text }) => quoted(text)));
    throw new InputError(
      `Among ${names} there is no ${azimuth ? 'vertical angle' : 'azimuth'}${side ? ` of ${side}` : ''}. Name one column azimuth_deg, and one elevation_deg or zenith_deg.`,
    );
  }
  const [real, imaginary] = [first('real'), first('imaginary')];
  if (real && imaginary) return { azimuth, vertical, real, imaginary };
  const part = real ?? imaginary;
  if (part)
    throw new InputError(
      `${quoted(part.text)} is half of a complex gain. Add the other part, as a_real and a_imag.`,
    );
  return { azimuth, vertical, gain: first(...GAIN_ROLES), phase: first('phase') };
}
