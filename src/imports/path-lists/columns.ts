// Which of a file's fields hold the paths' angles, gains and delays, and which divide it into links and steps.

import { listedBriefly } from '../../design/wording.ts';
import { entryCount } from '../../encoding/arrays/stored-array.ts';
import { quoted } from '../../encoding/refusals.ts';
import { Unsettled } from '../doubt.ts';
import { type Choice, type ColumnRole, NO_COLUMN, type PathReading, type StatedColumns } from '../reading.ts';
import { GAIN_ROLES, isAngle, isGain, isLabel, type FieldRole } from '../roles.ts';
import type { SourceField } from './sources.ts';

export interface Columns {
  azimuth?: SourceField;
  vertical?: SourceField;
  /** Either this, */
  complex?: SourceField;
  /** or these two, */
  real?: SourceField;
  imaginary?: SourceField;
  /** or any of these. */
  gain?: SourceField;
  phase?: SourceField;
  delay?: SourceField;
  link: SourceField[];
  step: SourceField[];
  /** The paths' numbers: a new link begins where they start again. */
  counter?: SourceField;
}

export type FullColumns = Columns & Required<Pick<Columns, 'azimuth' | 'vertical'>>;

export const usedFields = (columns: Columns): SourceField[] =>
  Object.values<SourceField | SourceField[] | undefined>({ ...columns }).flatMap((field) => field ?? []);

export const dividesRows = ({ link, step, counter }: FullColumns): boolean =>
  link.length + step.length > 0 || counter !== undefined;

/** The sides whose angles the file has, if it says. */
export const sidesIn = (fields: readonly SourceField[]): Choice<'side'>[] =>
  (['arrival', 'departure'] as const).filter((side) => fields.some((field) => field.side === side));

function sideOf(fields: readonly SourceField[], { side }: PathReading): Choice<'side'> | undefined {
  const sides = sidesIn(fields);
  // Angles that name no side count as those of arrival, beside others of departure.
  if (
    side !== 'departure' &&
    !sides.includes('arrival') &&
    fields.some((each) => isAngle(each.role) && !each.side)
  )
    return;
  if (side === undefined || sides.length === 0) return sides[0];
  if (!sides.includes(side))
    throw new Unsettled(`The file has no ${side} angles, only those of ${sides[0]}.`, ['side']);
  return side;
}

/** By its name, in any letter case and with or without its unit, or by its number from 1. */
export function fieldNamed(fields: readonly SourceField[], name: string): SourceField | undefined {
  const wanted = name.trim().toLowerCase();
  const tests = [
    ({ text }: SourceField): boolean => text === name,
    ({ text, array }: SourceField): boolean =>
      text.toLowerCase() === wanted || array?.path.join('.') === name,
    ({ index }: SourceField): boolean => String(index + 1) === wanted,
    ({ text }: SourceField): boolean => text.toLowerCase().replace(/\s*[([].*$|\s+\S+$/, '') === wanted,
  ];
  return tests.map((test) => fields.find(test)).find(Boolean);
}

const namesIn = (fields: readonly SourceField[]): string =>
  listedBriefly(fields.map(({ text }) => quoted(text)));

/** Undefined where the user says nothing, and empty for `none`. */
function statedFields(
  fields: readonly SourceField[],
  stated: StatedColumns,
  role: ColumnRole,
): SourceField[] | undefined {
  return stated[role] === undefined
    ? undefined
    : [stated[role]].flat().flatMap((name) => {
        const field = fieldNamed(fields, name);
        if (field || name === '' || name.toLowerCase() === NO_COLUMN) return field ?? [];
        throw new Unsettled(
          `There is no column ${quoted(name)} for the ${role}: the file has ${namesIn(fields)}.`,
          [['columns', `${role}=NAME`]],
        );
      });
}

/** A name that the user gives for the gain still tells a loss from a gain, and an amplitude from a power. */
function asGain(field: SourceField): SourceField {
  if (isGain(field.role)) return field;
  const guesses: [RegExp, FieldRole][] = [
    [/loss|atten|^pl\b/i, 'loss'],
    [/amp|mag|field/i, 'amplitude'],
    [/pow|pwr|rs[sr]/i, 'power'],
  ];
  return { ...field, role: guesses.find(([pattern]) => pattern.test(field.text))?.[1] ?? 'gain' };
}

const sizeOf = (field?: SourceField): number => (field?.array ? entryCount(field.array.shape) : 1);

type Gains = Pick<Columns, 'complex' | 'real' | 'imaginary' | 'gain' | 'phase'>;
type Finder = (...roles: readonly FieldRole[]) => SourceField[];

/** A real array that has two entries for each path, or for each path and antenna, holds both parts. */
function isPair({ array, role, unit }: SourceField, paths: number): boolean {
  const size = array?.kind === 'real' && array.shape.includes(2) ? entryCount(array.shape) : 0;
  return size > 0 && (role === 'complex' ? size % (2 * paths) === 0 : size === 2 * paths && !unit);
}

function gainsOf(find: Finder, paths: number, gain?: SourceField[], phase?: SourceField[]): Gains {
  const [angle] = phase ?? find('phase');
  if (gain?.length === 2) return { real: gain[0], imaginary: gain[1] };
  const isComplex = (field: SourceField): boolean => field.isComplex || isPair(field, paths);
  if (gain) return gain.some(isComplex) ? { complex: gain[0] } : { gain: gain.map(asGain)[0], phase: angle };
  const [[real], [imaginary], [plain]] = [
    find('real'),
    find('imaginary'),
    find(...GAIN_ROLES).filter((field) => !isComplex(field)),
  ];
  if (real && imaginary) return { real, imaginary };
  const part = real ?? imaginary;
  if (part)
    throw new Unsettled(
      `${quoted(part.text)} is half of a complex gain. Add the other part, as a_real and a_imag.`,
      [['columns', 'gain=NAME']],
    );
  // An h of another size is a channel for some other panel.
  const complex = find('complex', 'gain', 'amplitude').find(
    (field) => isComplex(field) && (sizeOf(field) <= 2 * paths || !/^(h|coeff)/i.test(field.text)),
  );
  return complex && (complex.array || !plain || !angle) && !phase?.length
    ? { complex }
    : { gain: plain, phase: angle };
}

/** What the user names comes first. Then an array with an entry for each path goes before any other. */
export function chooseColumns(fields: readonly SourceField[], reading: PathReading): Columns {
  const stated = (role: ColumnRole): SourceField[] | undefined =>
    statedFields(fields, reading.columns ?? {}, role);
  const asAngle = (role: ColumnRole, as: FieldRole): SourceField[] =>
    (stated(role) ?? []).map((field) => ({
      ...field,
      role: as,
      isLoose: false,
      tool: isAngle(field.role) ? field.tool : undefined,
    }));
  const [[ownAzimuth], [ownVertical]] = [
    asAngle('azimuth', 'azimuth'),
    [...asAngle('elevation', 'horizon'), ...asAngle('zenith', 'zenith')],
  ];
  const [gain, phase, delay, link, step, counter] = (
    ['gain', 'phase', 'delay', 'link', 'step', 'path'] as const
  ).map(stated);
  const taken = [ownAzimuth, ownVertical, gain, phase, delay, link, step, counter]
    .flat()
    .map((field) => field?.index);
  const side =
    ownAzimuth || ownVertical
      ? ((ownAzimuth ?? ownVertical).side ??
        (ownAzimuth && ownVertical ? undefined : sideOf(fields, reading)))
      : sideOf(fields, reading);
  const free = fields.filter(
    ({ index, role, side: own }) => !taken.includes(index) && (!isAngle(role) || own === side),
  );
  const withRole: Finder = (...roles) => roles.flatMap((role) => free.filter((each) => each.role === role));

  const azimuth = ownAzimuth ?? withRole('azimuth', reading.azimuthColumn ?? 'phi', 'phi', 'theta')[0];
  const vertical =
    ownVertical ??
    [withRole('horizon', 'zenith')[0], withRole('theta')[0], withRole('phi')[0]].find(
      (each) => each && each !== azimuth,
    );
  const paths = sizeOf(azimuth);
  const find: Finder = (...roles) => [
    ...withRole(...roles).filter((field) => sizeOf(field) >= paths),
    ...withRole(...roles).filter(
      (field) => sizeOf(field) < paths && sizeOf(field) > 1 && !isLabel(field.role),
    ),
  ];
  return {
    azimuth,
    vertical,
    ...gainsOf(find, paths, gain, phase),
    delay: (delay ?? find('delay'))[0],
    link: link ?? [find('tx')[0], find('rx', 'run')[0]].filter(Boolean),
    step: step ?? find('step').slice(0, 1),
    counter: counter?.[0],
  };
}

export function withBothAngles(columns: Columns, fields: readonly SourceField[]): FullColumns {
  const { azimuth, vertical } = columns;
  if (azimuth && vertical) return { ...columns, azimuth, vertical };
  const side = (azimuth ?? vertical)?.side;
  const lacking = [!azimuth && 'azimuth', !vertical && 'vertical angle'].filter(Boolean).join(' and no ');
  throw new Unsettled(
    `Among ${namesIn(fields)} there is no ${lacking}${side ? ` of ${side}` : ''}. ` +
      'Say which columns hold the angles. A table needs a header such as azimuth_deg,elevation_deg for that to be known.',
    [
      ...(azimuth ? [] : [['columns', 'azimuth=NAME'] as const]),
      ...(vertical ? [] : [['columns', 'elevation=NAME'] as const]),
    ],
  );
}

/** Each role's columns, by their numbers from 1. */
export function numbersByRole({
  azimuth,
  vertical,
  complex,
  real,
  imaginary,
  gain,
  phase,
  delay,
  link,
  step,
  counter,
}: Columns): Partial<Record<ColumnRole, number[]>> {
  const numbers = (...fields: (SourceField | undefined)[]): number[] =>
    fields.flatMap((field) => (field ? field.index + 1 : []));
  return {
    azimuth: numbers(azimuth),
    [vertical?.role === 'zenith' ? 'zenith' : 'elevation']: numbers(vertical),
    gain: numbers(complex, real, imaginary, gain),
    phase: numbers(phase),
    delay: numbers(delay),
    link: numbers(...link),
    step: numbers(...step),
    path: numbers(counter),
  };
}
