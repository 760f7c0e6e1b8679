import type { ReactNode } from 'react';
import { type ColumnRole, NO_COLUMN, type StatedColumns } from '../../imports/reading.ts';
import { SelectField } from '../controls/Field.tsx';
import type { Import } from './import-store.ts';
import { change } from './reading-form.ts';

const LABELS: Record<ColumnRole, string> = {
  azimuth: 'Column for azimuth',
  elevation: 'Column for vertical angle',
  zenith: 'Column for vertical angle',
  gain: 'Column for gain',
  phase: 'Column for phase',
  delay: 'Column for delay',
  link: 'Column for link',
  step: 'Column for step',
  path: 'Column for path number',
  x: 'Column for x (m)',
  y: 'Column for y (m)',
  z: 'Column for height (m)',
};
/** For the role's further columns. */
const FURTHER_LABELS: Partial<Record<ColumnRole, string>> = {
  gain: 'Column for imaginary part',
  link: 'Further column for link',
};

/** The choices go by their columns' numbers from 1, as two may have one name. */
const NONE = '0';

export function ColumnFields({ pending: { outline, reading, isBusy } }: { pending: Import }): ReactNode {
  const { fields, columns } = outline;
  const choices = Object.fromEntries(fields.map((name, index) => [index + 1, name]));
  const nameOf = (number: number): string =>
    fields.indexOf(fields[number - 1]) === number - 1 ? fields[number - 1] : String(number);

  /** The outline is that of the reading before, for as long as a large file takes. */
  function awaited(role: ColumnRole): number[] | undefined {
    const stated = isBusy ? reading.columns?.[role] : undefined;
    if (stated === undefined) return;
    return [stated].flat().flatMap((name) => fields.indexOf(name) + 1 || Number(name) || []);
  }

  function choose(role: ColumnRole, numbers: readonly number[]): void {
    const names = numbers.filter((number) => number > 0).map(nameOf);
    const { elevation, zenith, ...others } = reading.columns ?? {};
    const kept: StatedColumns =
      role === 'elevation' || role === 'zenith' ? others : { ...others, elevation, zenith };
    // The links and steps that were chosen may no longer exist.
    const place = ['link', 'step', 'path'].includes(role) && { link: undefined, step: undefined };
    change({ columns: { ...kept, [role]: names.length > 1 ? names : (names[0] ?? NO_COLUMN) }, ...place });
  }

  return (Object.entries(columns) as [ColumnRole, number[]][]).flatMap(([role, inForce]) => {
    const numbers = awaited(role) ?? inForce;
    const isAngle = ['azimuth', 'elevation', 'zenith'].includes(role);
    const mayGrow =
      role === 'link'
        ? fields.length > 4
        : role === 'gain' &&
          numbers.length === 1 &&
          reading.columns?.gain !== undefined &&
          columns.phase?.length === 0;
    const slots = numbers.length === 0 || mayGrow ? [...numbers, 0] : numbers;
    return slots.map((number, slot) => (
      <SelectField
        key={`${LABELS[role]} ${slot}`}
        label={(slot > 0 && FURTHER_LABELS[role]) || LABELS[role]}
        value={String(number)}
        isOpen={isAngle && number === 0}
        choices={isAngle && number > 0 ? choices : { [NONE]: isAngle ? 'Choose…' : 'No column', ...choices }}
        onChange={(chosen) => choose(role, slots.with(slot, Number(chosen)))}
      />
    ));
  });
}
