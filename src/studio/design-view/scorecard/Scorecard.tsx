import { Pin } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import type { Design } from '../../../design/design.ts';
import { fixed } from '../../../design/wording.ts';
import { exceedsSrlLimit, type GroupMetrics, worstSrlRatio } from '../../../metrics/group-metrics.ts';
import { Button } from '../../controls/Button.tsx';
import { GroupBadge } from '../../controls/GroupBadge.tsx';
import { Headline } from '../../controls/Headline.tsx';
import { WithTooltip } from '../../controls/Hint.tsx';
import { HintedHeading } from '../../controls/HintedHeading.tsx';
import { Panel } from '../../controls/Panel.tsx';
import { agreeIn, useDesign, useLagging } from '../../stores/design-store.ts';
import { useLiveScenario } from '../../stores/live-store.ts';
import { addPin, MOST_PINS, usePins } from '../../stores/pin-store.ts';
import { highlights, useHoveredGroup } from '../../stores/view-store.ts';
import { analysisOf } from '../analysis-cache.ts';
import { useMeasurement } from '../use-measurement.ts';
import { Baselines } from './Baselines.tsx';
import { Checks } from './Checks.tsx';
import { LiveNmse } from './LiveNmse.tsx';
import { Pins } from './Pins.tsx';
import { ScenarioSettings } from './ScenarioSettings.tsx';

const ABOUT = {
  isl: 'Integrated side-lobe level: the mean of |χ|² over the side-lobe region.',
  psl: 'Peak side-lobe level: the highest |χ| in the side-lobe region, where 0 dB means that two azimuths look the same.',
  srl: 'Statistical resolution limit: the smallest difference in sin(azimuth) at which the group can tell two paths apart, in thousandths.',
  limit:
    'The most that the SRL may be, in thousandths: that of a typical random grouping, times the design’s SRL slack.',
  ratio: 'The worst group’s SRL as a share of its limit, which must stay at or below 1.',
};

const thousandths = (value: number | null): string =>
  value === null ? fixed(null, 0) : (1000 * value).toPrecision(3);

function GroupRow({ metrics }: { metrics: GroupMetrics }): ReactNode {
  const { group, isl, pslDb, srl, srlLimit } = metrics;
  const isOver = exceedsSrlLimit(metrics);
  return (
    <tr className={useHoveredGroup() === group ? 'bg-canvas' : ''} {...highlights(group)}>
      <th scope="row">
        <GroupBadge group={group} />
      </th>
      <td>{fixed(isl, 4)}</td>
      <td>{fixed(pslDb, 2)}</td>
      <td className={isOver ? 'text-warn font-semibold' : ''}>
        {isOver && '▲ '}
        {thousandths(srl)}
      </td>
      <td className="text-muted">{thousandths(srlLimit)}</td>
    </tr>
  );
}

const PinButton = memo(function PinButton({ canPin }: { canPin: boolean }): ReactNode {
  return (
    <WithTooltip
      text={`Keep this design, to see how later ones differ from it. Up to ${MOST_PINS} can be pinned.`}
    >
      <Button look="small" icon={Pin} isDisabled={!canPin} onPress={() => addPin()}>
        Pin
      </Button>
    </WithTooltip>
  );
});

const Scores = memo(function Scores({ design }: { design: Design }): ReactNode {
  const { maxIsl, maxPslDb, groups, warnings } = analysisOf(design);
  const measurement = useMeasurement(design, 'shown design');
  const { pins } = usePins();
  const canPin =
    pins.length < MOST_PINS &&
    !pins.some((pin) => agreeIn(['array', 'beams', 'grouping'], pin.design, design));
  const hasChannelNote = useLiveScenario(({ channel }) => channel !== 'sparse');
  const ratio = worstSrlRatio(groups);
  const headings = { ISL: ABOUT.isl, 'PSL (dB)': ABOUT.psl, 'SRL (10⁻³)': ABOUT.srl, Limit: ABOUT.limit };
  return (
    <Panel
      title="Scorecard"
      className="overflow-y-auto"
      tools={
        <>
          <ScenarioSettings />
          <PinButton canPin={canPin} />
        </>
      }
    >
      <LiveNmse design={design} measurement={measurement} />
      <Baselines design={design} />
      <dl className="flex justify-between gap-2 border-t pt-1.5">
        <Headline label="Worst ISL" about={ABOUT.isl} figure={fixed(maxIsl, 4)} />
        <Headline label="Worst PSL" about={ABOUT.psl} figure={fixed(maxPslDb, 2)} unit="dB" />
        <Headline
          label="SRL / limit"
          about={ABOUT.ratio}
          figure={fixed(ratio, 3)}
          isWarning={ratio !== null && ratio > 1}
        />
      </dl>
      <div className={`my-1 overflow-y-auto ${groups.length > 4 ? 'desk:min-h-32' : 'shrink-0'}`}>
        <table className="figures">
          <thead className="bg-surface sticky top-0">
            <tr>
              <th scope="col">Group</th>
              {Object.entries(headings).map(([heading, about]) => (
                <HintedHeading key={heading} heading={heading} about={about} />
              ))}
            </tr>
          </thead>
          <tbody>
            {groups.map((metrics) => (
              <GroupRow key={metrics.group} metrics={metrics} />
            ))}
          </tbody>
        </table>
      </div>
      <Checks
        design={design}
        warnings={warnings}
        isBrief={pins.length > 0 || groups.length > 4 || hasChannelNote}
      />
      <Pins design={design} measurement={measurement} />
    </Panel>
  );
});

export function Scorecard(): ReactNode {
  return <Scores design={useLagging(useDesign())} />;
}
