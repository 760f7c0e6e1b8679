// Which of a file's fields hold the paths' angles, gains and delays, and which divide it into links and steps.

import { listedBriefly } from '../../design/wording.ts';
import { longAxes } from '../../encoding/arrays/stored-array.ts';
import { quoted } from '../../encoding/refusals.ts';
import { narrowed } from '../../encoding/text.ts';
import { Unsettled } from '../doubt.ts';
import { type Triple, userAndMast } from '../positions.ts';
import {
  type Choice,
  type ColumnRole,
  WITHOUT_COLUMN,
  type PathReading,
  type StatedColumns,
} from '../reading.ts';
import { COORDINATES, type FieldRole, isAngle, isCoordinate, isLabel, type LinkEnd } from '../roles.ts';
import { fieldSize, type Finder, type Gains, gainsOf } from './gain-columns.ts';
import type { SourceField } from './sources.ts';

export interface Columns extends Gains {
  azimuth?: SourceField;
  vertical?: SourceField;
  delay?: SourceField;
  link: SourceField[];
  step: SourceField[];
  /** The paths' numbers: a new link begins where they start again. */
  counter?: SourceField;
  /** It is false or 0 for a path that is blocked. */
  validity?: SourceField;
  user: Triple<SourceField>;
  mast: Triple<SourceField>;
}

export type FullColumns = Columns & Required<Pick<Columns, 'azimuth' | 'vertical'>>;

export const usedFields = (columns: Columns): SourceField[] =>
  Object.values<SourceField | Triple<SourceField> | undefined>({ ...columns })
    .flat()
    .filter((field) => field !== undefined);

export const hasRowForEachUser = ({ azimuth }: Columns): boolean => azimuth?.numbered !== undefined;

export const dividesRows = (columns: FullColumns): boolean =>
  columns.link.length + columns.step.length > 0 ||
  columns.counter !== undefined ||
  hasRowForEachUser(columns);

/** The sides whose angles the file has, if it says. */
export const sidesIn = (fields: readonly SourceField[]): Choice<'side'>[] =>
  (['arrival', 'departure'] as const).filter((side) => fields.some((field) => field.side === side));

/** The end of the links at which the base station stands, if the angles of that side are the panel's. */
export const MAST_END = { arrival: 'rx', departure: 'tx' } as const;

function sideOf(
  fields: readonly SourceField[],
  reading: PathReading,
  shown: LinkEnd | undefined,
): Choice<'side'> | undefined {
  const sides = sidesIn(fields);
  const isDeparture = shown === 'tx' && fields.filter((field) => field.side === 'departure').length > 1;
  const { side = isDeparture ? 'departure' : undefined } = reading;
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

/** Finds a field by its name, in any letter case and with or without its unit, or by its number from 1. */
export function fieldNamed(fields: readonly SourceField[], name: string): SourceField | undefined {
  const wanted = narrowed(name).trim().toLowerCase();
  const tests = [
    ({ text }: SourceField): boolean => text === name,
    ({ text, array }: SourceField): boolean =>
      text.toLowerCase() === wanted || array?.path.join('.') === name,
    ({ index }: SourceField): boolean => String(index + 1) === wanted,
    ({ text }: SourceField): boolean => text.toLowerCase().replace(/\s*[([].*$|\s+\S+$/, '') === wanted,
  ];
  return tests.map((test) => fields.find(test)).find(Boolean);
}

/** Stems stand for their numbered columns, so they come first. */
const namesIn = (fields: readonly SourceField[]): string =>
  listedBriefly(
    fields.toSorted((a, b) => Number(!a.numbered) - Number(!b.numbered)).map(({ text }) => quoted(text)),
  );

/** The fields that the user has named for a role. Undefined if the user named none, and empty for `none`. */
function statedFields(
  fields: readonly SourceField[],
  stated: StatedColumns,
  role: ColumnRole,
): SourceField[] | undefined {
  if (stated[role] === undefined) return;
  return [stated[role]].flat().flatMap((name) => {
    const field = fieldNamed(fields, name);
    if (field) return field;
    if (name === '' || name.toLowerCase() === WITHOUT_COLUMN) return [];
    throw new Unsettled(
      `There is no column ${quoted(name)} for the ${role}: the file has ${namesIn(fields)}.`,
      [['columns', `${role}=NAME`]],
    );
  });
}

/** The user's word on any coordinate goes before the file's names. */
function positionsOf(
  fields: readonly SourceField[],
  stated: (role: ColumnRole) => SourceField[] | undefined,
  mastEnd: LinkEnd | undefined,
): Pick<Columns, 'user' | 'mast'> {
  const [user, mast] = userAndMast(fields, mastEnd);
  const own = COORDINATES.map((role, axis) => {
    const named = stated(role);
    return named ? named[0] && { ...named[0], role, end: 'user' as const } : user[axis];
  });
  const isOwn = (field?: SourceField): boolean => own.some((each) => each && each.index === field?.index);
  return { user: own, mast: mast.some(isOwn) ? [] : mast };
}

/** Where nothing numbers the users, a column of their positions tells them apart. Bare x and y may be a path's own. */
function positionsAsLinks(
  fields: readonly (SourceField | undefined)[],
  azimuth?: SourceField,
): SourceField[] {
  if (azimuth?.numbered || longAxes(azimuth?.array?.shape ?? []).length > 1) return [];
  const isPlace = (field?: SourceField): field is SourceField =>
    isCoordinate(field?.role) && field?.end !== undefined && fieldSize(field) === fieldSize(azimuth);
  const byIndex = new Map(
    fields.filter(isPlace).map((field) => [field.index, { ...field, isNameless: true }]),
  );
  return [...byIndex.values()];
}

/**
 * Gives each role its field. The user's choice comes first, and then an array with an entry for each path. `shown` is
 * the end that the positions show to be the mast.
 */
export function chooseColumns(
  fields: readonly SourceField[],
  reading: PathReading,
  shown: LinkEnd | undefined,
): Columns {
  const stated = (role: ColumnRole): SourceField[] | undefined =>
    statedFields(fields, reading.columns ?? {}, role);
  const asAngle = (role: ColumnRole, as: FieldRole): SourceField[] =>
    (stated(role) ?? []).map((field) => ({
      ...field,
      role: as,
      isLoose: false,
      tool: isAngle(field.role) ? field.tool : undefined,
    }));
  const [ownAzimuth] = asAngle('azimuth', 'azimuth');
  const [ownVertical] = [...asAngle('elevation', 'horizon'), ...asAngle('zenith', 'zenith')];
  const gain = stated('gain');
  const phase = stated('phase');
  const delay = stated('delay');
  const link = stated('link');
  const step = stated('step');
  const counter = stated('path');
  const taken = [ownAzimuth, ownVertical, gain, phase, delay, link, step, counter]
    .flat()
    .map((field) => field?.index);
  const side =
    (ownAzimuth ?? ownVertical)?.side ??
    (ownAzimuth && ownVertical ? undefined : sideOf(fields, reading, shown));
  const polarisation = gain?.[0]?.port ?? reading.polarisation ?? 1;
  const free = fields.filter(
    ({ index, role, side: own, port = polarisation }) =>
      !taken.includes(index) && (!isAngle(role) || own === side) && port === polarisation,
  );
  const withRole: Finder = (...roles) => roles.flatMap((role) => free.filter((each) => each.role === role));

  const azimuth = ownAzimuth ?? withRole('azimuth', reading.azimuthColumn ?? 'phi', 'phi', 'theta')[0];
  const vertical =
    ownVertical ??
    [withRole('horizon', 'zenith')[0], withRole('theta')[0], withRole('phi')[0]].find(
      (each) => each && each !== azimuth,
    );
  const paths = fieldSize(azimuth);
  // In a row for each user, a path's figures are those in numbered columns.
  const find: Finder = (...roles) => {
    const found = withRole(...roles).filter(({ role, numbered }) =>
      isLabel(role) ? !numbered : !numbered === !azimuth?.numbered,
    );
    return [
      ...found.filter((field) => fieldSize(field) >= paths),
      ...found.filter((field) => fieldSize(field) < paths && fieldSize(field) > 1 && !isLabel(field.role)),
    ];
  };
  const mastSide = side ?? reading.side;
  const places = positionsOf(free, stated, mastSide ? MAST_END[mastSide] : shown);
  const steps = step ?? find('step').slice(0, 1);
  const users = find('rx', 'run').slice(0, 1);
  const isDivided = users.length + steps.length > 0 || counter !== undefined;
  return {
    azimuth,
    vertical,
    ...gainsOf(find, paths, vertical?.tool, gain, phase),
    delay: (delay ?? find('delay'))[0],
    link: link ?? [
      ...find('tx').slice(0, 1),
      ...(isDivided ? users : positionsAsLinks([...free, ...places.user], azimuth)),
    ],
    step: steps,
    counter: counter?.[0],
    validity: find('validity').find(({ text }) => /valid/i.test(text) || vertical?.tool?.hasMask),
    ...places,
  };
}

function checkRoles({ azimuth, vertical, complex, real, imaginary, gain, phase, delay }: FullColumns): void {
  const figures = [azimuth, vertical, complex, real, imaginary, gain, phase, delay].filter(
    (field) => field !== undefined,
  );
  const twice = figures.find(({ index }, place) => figures.findIndex((each) => each.index === index) < place);
  if (twice)
    throw new Unsettled(
      `${quoted(twice.text)} is named for ${azimuth.index === vertical.index ? 'both angles' : 'two things'}. Give each a column of its own.`,
      ['columns'],
    );
  const stem = figures.find(({ numbered }) => numbered);
  if (stem && !(azimuth.numbered && vertical.numbered))
    throw new Unsettled(
      `${quoted(stem.text)} stands for numbered columns, one for each path. Name both angles in the same way, without their numbers.`,
      ['columns'],
    );
}

export function withBothAngles(columns: Columns, fields: readonly SourceField[]): FullColumns {
  const { azimuth, vertical } = columns;
  if (azimuth && vertical) {
    checkRoles({ ...columns, azimuth, vertical });
    return { ...columns, azimuth, vertical };
  }
  const side = (azimuth ?? vertical)?.side;
  const lacking = [!azimuth && 'azimuth', !vertical && 'vertical angle'].filter(Boolean).join(' and no ');
  throw new Unsettled(
    `Among ${namesIn(fields)} there is no ${lacking}${side ? ` of ${side}` : ''}. ` +
      'Say which columns hold the azimuth, and the elevation or the zenith angle. To have them recognized, a table needs a header such as azimuth_deg,elevation_deg.',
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
  user: [x, y, z],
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
    x: numbers(x),
    y: numbers(y),
    z: numbers(z),
  };
}
