import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { recordOf } from '../../../numerics/collections.ts';
import { mean } from '../../../numerics/scalars.ts';
import { fixed, withCommas } from '../../../design/wording.ts';
import { ESTIMATORS } from '../../../estimation/registry.ts';
import { channelName, isSameChannel } from '../../../scenario/channel.ts';
import { withChannel } from '../../../scenario/settle.ts';
import { type FigureKey, FIGURES, FIGURES_BESIDE_NMSE } from '../../../experiments/measures.ts';
import { progressOf } from '../../../experiments/schedule.ts';
import { isPartial } from '../../../experiments/sweep.ts';
import { fileStem } from '../../../documents/file-names.ts';
import { formatCsv } from '../../../encoding/csv.ts';
import { download } from '../../browser/download.ts';
import { Button } from '../../controls/Button.tsx';
import { HintedHeading } from '../../controls/HintedHeading.tsx';
import { RunButton } from '../../controls/RunButton.tsx';
import { titleAmong } from '../../workspace/file-titles.ts';
import { ABOUT_FIGURES_BESIDE_NMSE, describeScenario, figureText } from '../../workspace/titles.ts';
import { useScenario } from '../../workspace/use-workspace.ts';
import { currentDesign } from '../../workspace/workspace-store.ts';
import { levelDbOf, marginDbOf, measurementOf } from '../../measuring/live-sweep.ts';
import { type ChannelRow, sweepsOf, TABLE_PROBES } from './channel-rows.ts';
import { useChannelRows } from './use-channel-rows.ts';

const HEADINGS = {
  'NMSE (dB)':
    'This design’s mean error, with its 95% interval. Under a link budget, which a cell has by default, the weakest users set it.',
  'Random grouping (dB)': 'The NMSE of your beams with the columns dealt at random, on the same trials.',
  'Oracle LMMSE (dB)':
    'The NMSE of the best linear estimator that knows each path’s direction and power. A cell and a file of matrices have none.',
  ...ABOUT_FIGURES_BESIDE_NMSE,
  'Median NMSE (dB)': FIGURES.medianDb.about,
  'Loss (dB)': FIGURES.lossDb.about,
  'Power outside (%)': 'The share of the power that arrives from outside the sub-intervals.',
  Estimator: 'The scenario’s estimator. If that is Automatic, each channel gets the estimator that suits it.',
  Trials: 'How many of this design’s trials are done. A figure is grey until all its trials are done.',
};

function Row({ row, title, isInUse }: { row: ChannelRow; title: string; isInUse: boolean }): ReactNode {
  const measured = recordOf(TABLE_PROBES, (probe) => measurementOf(row.sweeps[probe], 'nmseDb'));
  const { figures, failure, isRunning } = measured.design;
  const shade = (isUnfinished: boolean): string => (isUnfinished ? 'text-muted' : '');
  const weight = (key: FigureKey): string => (key === row.headline ? 'font-semibold' : '');
  return (
    <tr className={isInUse ? 'bg-accent/8' : ''}>
      <th
        scope="row"
        title={title}
        className="w-1/4 max-w-0 min-w-28 truncate pl-1.5 font-normal normal-nums"
      >
        {title}
      </th>
      {failure ? (
        <td
          colSpan={Object.keys(HEADINGS).length}
          className="text-muted text-left text-xs whitespace-normal normal-nums"
        >
          {failure}
        </td>
      ) : (
        <>
          <td className={shade(isRunning)}>
            <span className={weight('nmseDb')}>{figureText('nmseDb', figures)}</span>
            {figures && (
              <span className="text-muted text-xs"> ± {fixed(marginDbOf(figures, 'nmseDb'), 2)}</span>
            )}
          </td>
          {(['random grouping', 'oracle'] as const).map((probe) => (
            <td key={probe} className={shade(measured[probe].isRunning)}>
              {fixed(levelDbOf(measured[probe], probe), 2)}
            </td>
          ))}
          {FIGURES_BESIDE_NMSE.map((key) => (
            <td key={key} className={shade(isRunning)}>
              {figureText(key, figures)}
            </td>
          ))}
          {(['medianDb', 'lossDb'] as const).map((key) => (
            <td key={key} className={`${shade(isRunning)} ${weight(key)}`}>
              {figureText(key, figures)}
            </td>
          ))}
          <td>{fixed(row.shareOutside && 100 * row.shareOutside, 0)}</td>
          <td className="whitespace-nowrap">{ESTIMATORS[row.estimator].title}</td>
          <td className={shade(isRunning)}>{withCommas(figures?.trials ?? 0)}</td>
        </>
      )}
    </tr>
  );
}

function csvOf(rows: readonly ChannelRow[]): string {
  return formatCsv(
    rows.map(({ channel, estimator, sweeps, shareOutside }) => {
      const [own, random, oracle] = TABLE_PROBES.map((probe) => measurementOf(sweeps[probe], 'nmseDb'));
      const { trials = 0, nmseDb, ci95Db } = own.figures ?? {};
      return {
        channel: channelName(channel),
        estimator,
        trials,
        nmseDb,
        ci95LowDb: ci95Db?.[0],
        ci95HighDb: ci95Db?.[1],
        randomGroupingDb: levelDbOf(random, 'random grouping'),
        oracleDb: levelDbOf(oracle, 'oracle'),
        ...Object.fromEntries(FIGURES_BESIDE_NMSE.map((key) => [key, own.figures?.[key]])),
        shareOutside,
        partial: [own, random, oracle].some(({ isRunning }) => isRunning),
        medianDb: own.figures?.medianDb,
        lossDb: own.figures?.lossDb,
      };
    }),
  );
}

export function ChannelTable(): ReactNode {
  const scenario = useScenario();
  const { rows, job, failure, resume } = useChannelRows();
  const channels = rows.map(({ channel }) => channel);
  const share = mean(sweepsOf(rows).map((sweep) => progressOf(sweep).share));
  const isDone = !sweepsOf(rows).some(isPartial);
  const save = (): void =>
    download([csvOf(rows)], `${fileStem(currentDesign().name, 'design')}-channels.csv`);
  return (
    <>
      <p className="text-muted text-xs">
        Each row is the scenario as it would be if you chose that channel, and its bold figure is the
        scorecard’s. The first is {describeScenario(withChannel(scenario, 'sparse'))}.
      </p>
      <div
        tabIndex={0}
        role="group"
        aria-label="Channels"
        aria-busy={Boolean(job)}
        className="min-h-0 overflow-auto py-1"
      >
        <table className="figures [&_tbody_tr]:h-7 [&_tr>*+*]:pr-1.5 [&_tr>*+*]:pl-2">
          <thead>
            <tr>
              <th scope="col" className="pl-1.5">
                Channel
              </th>
              {Object.entries(HEADINGS).map(([heading, about]) => (
                <HintedHeading key={heading} heading={heading} about={about} />
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row, index) => (
              <Row
                key={index}
                row={row}
                title={titleAmong(row.channel, channels)}
                isInUse={isSameChannel(row.channel, scenario.channel)}
              />
            ))}
          </tbody>
        </table>
      </div>
      <div className="flex min-h-7 items-center gap-3">
        {!isDone && <RunButton label="Continue" look="plain" job={job} canStart start={resume} />}
        <p role="status" className={`text-xs ${failure ? 'text-bad' : 'text-muted'}`}>
          {failure ??
            (isDone
              ? 'All measured. The scenario’s channel is shaded.'
              : job
                ? 'Measuring…'
                : 'Stopped. Grey figures are unfinished.')}
        </p>
        {job && !isDone && (
          <progress aria-label="Channels measured" className="progress flex-1" value={share} />
        )}
        <Button look="small" icon={Download} className="ml-auto" onPress={save}>
          CSV
        </Button>
      </div>
    </>
  );
}
