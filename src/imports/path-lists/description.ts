// How a path list was read, in words, and which parts of its file were not used.

import { counted, listed } from '../../design/wording.ts';
import type { ChannelLabel } from '../../channels/imported.ts';
import { quoted } from '../../encoding/refusals.ts';
import { variableName } from '../containers/variables.ts';
import type { VariableScope } from '../file-content.ts';
import { headingOf } from '../headings.ts';
import { describeLevel } from '../levels.ts';
import { describePositions } from '../positions.ts';
import { ALL, type PathReading } from '../reading.ts';
import { describeUnused, unusedNames } from '../unused.ts';
import { sceneOf } from './chosen-rows.ts';
import { type FullColumns, hasRowForEachUser, usedFields } from './columns.ts';
import { type Convention, unitOfAngle } from './convention.ts';
import type { Division, SelectedRows } from './selection.ts';
import type { Understood } from './settled.ts';
import type { PathSource, SourceField } from './sources.ts';

const GAIN_SCALE_NAMES = {
  db: 'in dB',
  power: 'as a linear power',
  amplitude: 'as a linear amplitude',
  loss: 'in dB',
};

function describeColumns(columns: FullColumns, convention: Convention, reading: PathReading): string {
  const { azimuth, vertical, complex, real, imaginary, gain, phase, delay, link, step, counter } = columns;
  const { source, side, verticalFrom, gainScale, phaseUnit, delayUnit } = convention;
  const angle = (field: SourceField): string =>
    `${quoted(field.text)} in ${unitOfAngle(field, convention, reading)}`;
  const names = (fields: readonly SourceField[]): string =>
    listed(
      fields.map(({ text }) => quoted(text)),
      'and',
    );
  const parts = [
    `azimuth${side ? ` of ${side}` : ''} ${angle(azimuth)}`,
    `vertical angle ${angle(vertical)} from the ${verticalFrom}`,
    complex && `complex gain ${(complex.array?.parted ?? [complex.text]).map(quoted).join(' + j ')}`,
    real && imaginary && `complex gain ${quoted(real.text)} + j ${quoted(imaginary.text)}`,
    gain &&
      gainScale &&
      `${gainScale === 'loss' || (gain.role === 'loss' && gainScale !== 'db') ? 'loss' : 'gain'} ${quoted(gain.text)} ${GAIN_SCALE_NAMES[gainScale]}`,
    phase && `phase ${quoted(phase.text)} in ${phaseUnit}`,
    delay && `delay ${quoted(delay.text)} in ${delayUnit?.replace('u', 'µ')}`,
    link.length > 0 && `links by ${names(link)}`,
    step.length > 0 && `steps by ${names(step)}`,
    counter && `a new link where ${quoted(counter.text)} starts again`,
  ];
  return `${source === 'table' ? 'Table' : source}: ${parts.filter(Boolean).join(', ')}.`;
}

/** A sentence each for the link and the step, where the file has several. */
function describeSelection({ links, steps, stepNames }: Division, { link, step }: SelectedRows): string[] {
  const stepName = step === ALL ? undefined : stepNames?.[step];
  const alias = stepName && stepName !== String(step) ? `, which the file calls ${quoted(stepName)}` : '';
  return [
    links.length > 1 && `Link: ${link === ALL ? link : quoted(link)} of ${counted(links.length, 'link')}.`,
    steps > 1 && `Step: ${step} of ${counted(steps, 'step')}${alias}.`,
  ].filter((sentence) => sentence !== false);
}

function describeMounting({
  bearingDeg = 0,
  tiltDeg,
  carrierPhaseGhz,
  phaseSign,
  azimuthSign,
}: PathReading): string[] {
  return [
    `Bearing: ${bearingDeg}°${azimuthSign === 'minus' ? ', clockwise' : ''}.`,
    tiltDeg ? `Downtilt: ${tiltDeg}°.` : '',
    phaseSign === 'minus' ? 'The phases are negated.' : '',
    carrierPhaseGhz ? `The carrier phase of each delay is added, at ${carrierPhaseGhz} GHz.` : '',
  ];
}

/** Whether a file has a gain for each of two ports, and whether the design would take both. */
export interface Ports {
  isTwo: boolean;
  takesBoth: boolean;
}

const describePorts = ({ isTwo, takesBoth }: Ports, { polarisation = 1 }: PathReading): string =>
  isTwo
    ? `The gains are there for two ports, and ${takesBoth ? 'both are' : `port ${polarisation} is`} taken.`
    : '';

/** What reading the rows has shown, beyond their columns and units. */
interface ListFindings {
  division: Division;
  settled: readonly string[];
  ports: Ports;
  traits: Pick<ChannelLabel, 'isNormalized' | 'assumedSentDbm'>;
  unused: readonly string[];
  hasPositions: boolean;
  /** Whether the lists are channels for a design, whose element pattern could be applied to them. */
  isForDesign: boolean;
}

export function describeList(
  { columns, convention, reading, selection }: Understood,
  { division, settled, ports, traits, unused, hasPositions, isForDesign }: ListFindings,
): string {
  return [
    describeColumns(columns, convention, reading),
    ...settled,
    describePorts(ports, reading),
    isForDesign &&
      reading.patternIncluded &&
      'The gains hold the element pattern, which is not applied again.',
    describeLevel(traits.isNormalized === true, reading.sentDbm ?? traits.assumedSentDbm),
    hasPositions && describePositions([columns.user, columns.mast]),
    describeUnused(unused),
    ...describeSelection(division, selection),
    ...describeMounting(reading),
  ]
    .filter(Boolean)
    .join(' ');
}

/** The names of the columns and variables that were not used. `used` has the columns of each port. */
export function unusedOfList(
  scope: VariableScope,
  sources: readonly PathSource[],
  used: readonly FullColumns[],
): string[] {
  const [{ fields, table, members }] = sources;
  const indices = used.flatMap(usedFields).map(({ index }) => index);
  const arraysIn = (source: PathSource): PathSource['members'] =>
    indices.flatMap((index) => source.fields[index].array ?? []);
  const usedArrays = arraysIn(sources[0]).map(variableName);
  const numbered = fields.flatMap((field) => field.numbered ?? []);
  // Either the stems or their numbered columns are named, and an array of points stands for its coordinates.
  const isNamed = ({ index, array, numbered: own }: SourceField): boolean =>
    (hasRowForEachUser(used[0]) ? !numbered.includes(index) : !own) &&
    !(
      array &&
      headingOf(array).role === 'points' &&
      (!members.includes(array) || usedArrays.includes(variableName(array)))
    );
  const idle = fields
    .filter((field) => !indices.includes(field.index) && isNamed(field))
    .sort((a, b) => Number(!!a.role) - Number(!!b.role));
  const read = [
    ...sources.flatMap((source) => [...source.members, ...arraysIn(source)]),
    ...sceneOf(scope, sources).members,
  ];
  return unusedNames(scope.all, read, [...idle.map(({ text }) => text), ...(table?.skipped ?? [])]);
}
