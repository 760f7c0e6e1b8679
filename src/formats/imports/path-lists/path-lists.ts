import { counted } from '../../../design/wording.ts';
import type { ListedPath } from '../../../channels/imported.ts';
import { strongestFirst } from '../../../channels/paths.ts';
import { ALL, checkReading, type ImportWarning, type PathReading, quoted } from '../reading.ts';
import { chooseColumns, type Column, type Columns } from './columns.ts';
import { type Convention, understand, unitOfAngle, whatIsUnclear } from './convention.ts';
import { toPath } from './conversion.ts';
import { doubtsAbout, unusedColumns } from './doubts.ts';
import { mostSteps, type PathFile } from './path-file.ts';
import { noPaths, select, type Selection } from './selection.ts';

/** How a path list was understood. */
export interface PathConvention extends Convention {
  link: string;
  step: number | 'all';
  bearingDeg: number;
  /** All of it in words, with the columns that were used. */
  description: string;
}

export interface PathLists {
  convention: PathConvention;
  /** One for each link and step that has paths, strongest first. */
  lists: ListedPath[][];
  warnings: ImportWarning[];
}

const GAIN_SCALE_NAMES = { db: 'in dB', power: 'as a linear power', amplitude: 'as a linear amplitude' };

function describeColumns(columns: Columns, convention: Convention, reading: PathReading): string {
  const { azimuth, vertical, real, imaginary, gain, phase } = columns;
  const { source, side, verticalFrom, gainScale, phaseUnit } = convention;
  const angle = (column: Column): string =>
    `${quoted(column.text)} in ${unitOfAngle(column, convention, reading)}`;
  const parts = [
    `azimuth${side ? ` of ${side}` : ''} ${angle(azimuth)}`,
    `vertical angle ${angle(vertical)} from the ${verticalFrom}`,
    real && imaginary && `linear gain ${quoted(real.text)} + j ${quoted(imaginary.text)}`,
    gain &&
      gainScale &&
      `${gain.role === 'loss' ? 'loss' : 'gain'} ${quoted(gain.text)} ${GAIN_SCALE_NAMES[gainScale]}`,
    phase && `phase ${quoted(phase.text)} in ${phaseUnit}`,
  ];
  return `${source === 'table' ? 'Table' : source}: ${parts.filter(Boolean).join(', ')}.`;
}

/** A sentence each for the link and the step, where the file has several. */
function describeSelection(file: PathFile, { link, step }: Selection): string[] {
  const [links, steps] = [file.links.length, mostSteps(file.links)];
  const stepName = step === ALL ? undefined : file.stepNames?.[step];
  const alias = stepName && stepName !== String(step) ? `, which the file calls ${quoted(stepName)}` : '';
  return [
    links > 1 && `Link: ${link === ALL ? link : quoted(link)} of ${counted(links, 'link')}.`,
    steps > 1 && `Step: ${step} of ${counted(steps, 'step')}${alias}.`,
  ].filter((sentence) => sentence !== false);
}

export function pathListsOf(file: PathFile, reading: PathReading): PathLists {
  checkReading(reading);
  const columns = chooseColumns(file.headings, reading);
  const selection = select(file, reading);
  const rows = selection.lists.flat();
  if (rows.length === 0) throw noPaths(file, selection);
  const { convention, open, warnings } = understand(columns, reading, rows);
  if (open.length > 0) throw whatIsUnclear(columns, open);
  const lists = selection.lists
    .map((list) => list.flatMap((row) => toPath(row, columns, convention, reading) ?? []))
    .filter((paths) => paths.length > 0)
    .map(strongestFirst);
  if (lists.length === 0) throw noPaths(file, selection);
  const emptyLists = selection.lists.length - lists.length;
  const doubts = doubtsAbout({
    headings: file.headings,
    columns,
    convention,
    reading,
    rows,
    paths: lists.flat(),
    emptyLists,
  });
  const { link, step } = selection;
  const bearingDeg = reading.bearingDeg ?? 0;
  const description = [
    describeColumns(columns, convention, reading),
    unusedColumns(file.headings),
    ...describeSelection(file, selection),
    `Bearing: ${bearingDeg}°.`,
  ]
    .filter(Boolean)
    .join(' ');
  return {
    convention: { ...convention, link, step, bearingDeg, description },
    lists,
    warnings: [...file.warnings, ...warnings, ...doubts],
  };
}
