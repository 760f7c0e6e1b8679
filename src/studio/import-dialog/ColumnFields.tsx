import type { ReactNode } from 'react';
import { type ColumnRole, WITHOUT_COLUMN, type StatedColumns } from '../../imports/reading.ts';
import { COLUMN_LABELS, NO_COLUMN_WORDS } from '../workspace/reading-words.ts';
import { ChoiceField, type Mark } from './ChoiceField.tsx';
import type { Import } from './import-store.ts';
import { change } from './reading-form.ts';

/** The labels of a role's second and later columns. */
const FURTHER_LABELS: Partial<Record<ColumnRole, string>> = {
  gain: 'Column for imaginary part',
  link: 'Further column for link',
};

/** The choices go by their columns' numbers from 1, as two may have one name. 0 is no column. */
const choiceOf = (number: number): string => `column ${number}`;

interface ColumnProps {
  pending: Import;
  role: ColumnRole;
  mark: Mark;
}

/** The column of one role, or its several columns. */
export function ColumnFields({ pending, role: given, mark }: ColumnProps): ReactNode {
  const { outline, reading, sample, isBusy } = pending;
  const { fields, columns } = outline;
  const role = given === 'elevation' && columns.zenith ? 'zenith' : given;
  const nameOf = (number: number): string =>
    fields.indexOf(fields[number - 1]) === number - 1 ? fields[number - 1] : String(number);

  // The outline is of the reading before while a large file is read, and lacks a refused column or an x without its y.
  const isOutlined = !isBusy && sample.ok && columns[role]?.length !== 0;
  const stated = isOutlined ? undefined : reading.columns?.[role];
  const numbers =
    stated === undefined
      ? (columns[role] ?? [])
      : [stated].flat().flatMap((name) => fields.indexOf(name) + 1 || Number(name) || []);

  function choose(chosen: readonly number[]): void {
    const names = chosen.filter((number) => number > 0).map(nameOf);
    const { elevation, zenith, ...others } = reading.columns ?? {};
    const kept: StatedColumns =
      given === 'elevation'
        ? others
        : { ...others, ...(elevation && { elevation }), ...(zenith && { zenith }) };
    // The links and steps that were chosen may no longer exist.
    const place = ['link', 'step', 'path'].includes(role) && { link: undefined, step: undefined };
    change({
      columns: { ...kept, [role]: names.length > 1 ? names : (names[0] ?? WITHOUT_COLUMN) },
      ...place,
    });
  }

  const isAngle = given === 'azimuth' || given === 'elevation';
  const choices = Object.fromEntries(
    [NO_COLUMN_WORDS, ...fields]
      .map((name, number): [string, string] => [choiceOf(number), name])
      .slice(isAngle ? 1 : 0),
  );
  const mayGrow =
    role === 'link'
      ? fields.length > 4
      : role === 'gain' &&
        numbers.length === 1 &&
        reading.columns?.gain !== undefined &&
        columns.phase?.length === 0;
  const slots = numbers.length === 0 || mayGrow ? [...numbers, 0] : numbers;
  return slots.map((number, slot) => (
    <ChoiceField
      key={slot}
      label={(slot > 0 && FURTHER_LABELS[role]) || COLUMN_LABELS[role]}
      value={choiceOf(number)}
      mark={slot === 0 ? mark : null}
      choices={choices}
      onChange={(chosen) => choose(slots.with(slot, Number(chosen.replace('column ', ''))))}
    />
  ));
}
