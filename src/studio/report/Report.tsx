import type { ReactNode } from 'react';
import type { Scenario } from '../../scenario/scenario.ts';
import { version } from '../../../package.json';
import {
  coveredElevationDeg,
  type Design,
  groupCount,
  isMeasuredObjective,
  nameOf,
} from '../../design/design.ts';
import { counted, fixed, rangeText } from '../../design/wording.ts';
import { OBJECTIVE_ROWS } from '../../optimization/objectives.ts';
import { type Length, panelLengths } from '../antenna-view/lengths.ts';
import { describeMounting, effectOfMounting, mastOf } from '../antenna-view/mounting.ts';
import type { Measurement, Probe } from '../measuring/live-sweep.ts';
import { MeasuredFigures } from '../design-view/scorecard/MeasuredFigures.tsx';
import { groupColour } from '../plots/palette.ts';
import { describeCounts } from '../workspace/explanations.ts';
import { describePanel, describeScenarioInFull, figureText } from '../workspace/titles.ts';
import { GroupRows } from './GroupRows.tsx';
import { servingNotesOf } from './serving.ts';

export interface ReportProps {
  design: Design;
  scenario: Scenario;
  measured: Record<Probe, Measurement>;
  warnings: readonly string[];
  images: readonly [title: string, address: string][];
}

/** Beyond so many, a column is too narrow for its digit. */
const MOST_NUMBERED_COLUMNS = 64;

const FOOTNOTES: Record<Measurement['headline'], string> = {
  nmseDb:
    'The NMSE is the error of the channel estimate over the channel’s power, with its 95% interval, and lower is better. The baselines cover the design’s elevations, and the ray oracle is told each path’s direction and power.',
  lossDb:
    'The beamforming loss is how much less gain a user gets than with perfect knowledge. Its mean has a 95% interval. One user in twenty has less than the cell-edge rate. The fixed tilt is the best one for the scenario’s users, and is measured on the same ones.',
};

function describeSearch({ optimization }: Design): string | null {
  if (!optimization) return null;
  const { objective, seed } = optimization;
  if (!isMeasuredObjective(objective)) return `For the lowest ${objective.toUpperCase()}, with seed ${seed}`;
  const { name, decimals, recordKeys } = OBJECTIVE_ROWS[objective];
  const beforeDb = optimization[recordKeys.before];
  const afterDb = optimization[recordKeys.after];
  return beforeDb === undefined || afterDb === undefined
    ? `For the lowest ${name}, with seed ${seed}`
    : `From ${objective === 'nmse' ? 'an' : 'a'} ${name} of ${fixed(beforeDb, decimals)} to ${fixed(afterDb, decimals)} dB, on separate trials that played no part in the choice (seed\u00a0${seed})`;
}

/** A number stays on the line of its unit. */
const withUnitsHeld = (text: string): string => text.replace(/(?<=\d%?) /g, '\u00a0');

function factsOf({ design, scenario }: ReportProps): Record<string, string | null> {
  const { array } = design;
  const { across, up, width, height, farField } = panelLengths(array, scenario.carrierGhz);
  const text = ({ metric, inWavelengths }: Length): string =>
    (metric ?? inWavelengths).replace(' ', '\u00a0');
  return {
    Panel: `${describePanel(array)} · ${withUnitsHeld(describeCounts(array).join(', '))}`,
    Size: `${text(width)} × ${text(height)}${scenario.carrierGhz ? ` at ${scenario.carrierGhz} GHz` : ''}, spaced ${text(across)} × ${text(up)}, with the far field from ${text(farField)}`,
    Beams: `${counted(groupCount(design), 'group')}, from ${rangeText(coveredElevationDeg(design))}`,
    Scenario: withUnitsHeld(describeScenarioInFull(scenario)),
    Optimized: describeSearch(design),
    Mast: `${describeMounting(scenario)}. ${effectOfMounting(scenario)}`,
  };
}

function Rates({ measured }: Pick<ReportProps, 'measured'>): ReactNode {
  return (
    <table className="figures text-xs [&_tbody_tr]:h-4">
      <thead>
        <tr>
          <th scope="col">Rate (bit/s/Hz)</th>
          <th scope="col">Mean</th>
          <th scope="col">Cell edge</th>
        </tr>
      </thead>
      <tbody>
        {Object.entries({ 'This design': measured.design, 'Best fixed tilt': measured.fixed }).map(
          ([name, { figures }]) => (
            <tr key={name}>
              <th scope="row" className="font-normal">
                {name}
              </th>
              <td>{figureText('rate', figures)}</td>
              <td>{figureText('edgeRate', figures)}</td>
            </tr>
          ),
        )}
      </tbody>
    </table>
  );
}

/** One A4 page. Where there is much to say, the plots give way. */
export function Report(props: ReportProps): ReactNode {
  const { design, scenario, measured, warnings, images } = props;
  const { grouping } = design;
  const serving = servingNotesOf(measured);
  return (
    <article
      data-paper
      className="bg-surface text-ink flex h-[296mm] w-[210mm] flex-col gap-3 overflow-hidden p-[13mm] [print-color-adjust:exact]"
    >
      <h3 className="line-clamp-2 shrink-0 border-b pb-1 text-xl font-semibold wrap-anywhere">
        {nameOf(design)}
      </h3>
      <div className="grid grid-cols-[minmax(0,1fr)_19.5rem] items-start gap-6">
        <dl className="grid grid-cols-[auto_minmax(0,1fr)] gap-x-3 gap-y-1.5">
          {Object.entries(factsOf(props)).map(
            ([name, fact]) =>
              fact && (
                <div key={name} className="col-span-full grid grid-cols-subgrid">
                  <dt className="text-muted">{name}</dt>
                  <dd className="line-clamp-8 wrap-anywhere">{fact}</dd>
                </div>
              ),
          )}
        </dl>
        <div className="grid gap-1.5">
          <MeasuredFigures measured={measured} />
          {serving.length > 0 && <Rates measured={measured} />}
        </div>
      </div>
      {serving.length > 0 && (
        <p className="shrink-0 text-xs">
          <b className="font-semibold">Against the fixed tilt:</b> {serving.join(' ')}
        </p>
      )}
      {warnings.length > 0 && (
        <p className="line-clamp-8 shrink-0 text-xs wrap-anywhere">
          <b className="font-semibold">Notes:</b> {warnings.join(' ')}
        </p>
      )}
      <div>
        <h4 className="text-xs font-semibold">The group of each column, from 0 to {grouping.length - 1}</h4>
        <div className="flex h-5 text-center text-[9px] leading-5 text-black">
          {grouping.map((group, column) => (
            <span key={column} className="min-w-0 flex-1" style={{ background: groupColour(group) }}>
              {grouping.length <= MOST_NUMBERED_COLUMNS && (group || '–')}
            </span>
          ))}
        </div>
      </div>
      <GroupRows design={design} mast={mastOf(scenario)} />
      <div className="grid max-h-140 min-h-0 grow basis-0 grid-cols-2 grid-rows-2 gap-x-3 gap-y-2">
        {images.map(([title, address]) => (
          <figure key={title} className="flex min-h-0 flex-col">
            <figcaption className="text-xs font-semibold">{title}</figcaption>
            <img src={address} alt={`Plot: ${title}`} className="h-0 grow object-contain" />
          </figure>
        ))}
      </div>
      <p className="text-muted mt-auto border-t pt-1 text-xs">
        Simulated with Beam Studio {version}. {FOOTNOTES[measured.design.headline]}
      </p>
    </article>
  );
}
