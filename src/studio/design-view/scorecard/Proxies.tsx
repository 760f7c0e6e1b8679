import { memo, type ReactNode } from 'react';
import type { Design } from '../../../design/design.ts';
import { fixed } from '../../../design/wording.ts';
import { exceedsSrlLimit, type GroupMetrics, worstSrlRatio } from '../../../metrics/group-metrics.ts';
import { GroupBadge } from '../GroupBadge.tsx';
import { Hint } from '../../controls/Hint.tsx';
import { HintedHeading } from '../../controls/HintedHeading.tsx';
import { analysisOf } from '../../workspace/analysis-cache.ts';
import { highlights, useHoveredGroup } from '../display-store.ts';

const ABOUT = {
  proxies:
    'The paper judges a grouping by these, for the worst group. They need no trials, but a better proxy does not always measure better.',
  isl: 'Integrated side-lobe level: the mean of |χ|² over the side-lobe region.',
  psl: 'Peak side-lobe level: the highest |χ| in the side-lobe region, where 0 dB means that two azimuths look the same.',
  srl: 'Statistical resolution limit: the smallest difference in sin(azimuth) at which the group can tell two paths apart, in thousandths.',
  limit:
    'The most that the paper’s optimiser lets the SRL be, in thousandths: that of a typical random grouping, times the design’s SRL slack.',
  ratio: 'The worst group’s SRL as a share of its limit, which the paper’s optimiser keeps at or below 1.',
};
const HEADINGS = { ISL: ABOUT.isl, 'PSL (dB)': ABOUT.psl, 'SRL (10⁻³)': ABOUT.srl, Limit: ABOUT.limit };

const thousandths = (value: number | null): string =>
  value === null ? fixed(null, 0) : (1000 * value).toPrecision(3);

function GroupRow({ metrics }: { metrics: GroupMetrics }): ReactNode {
  const { group, isl, pslDb, srl, srlLimit } = metrics;
  return (
    <tr className={useHoveredGroup() === group ? 'bg-canvas' : ''} {...highlights(group)}>
      <th scope="row">
        <GroupBadge group={group} />
      </th>
      <td>{fixed(isl, 4)}</td>
      <td>{fixed(pslDb, 2)}</td>
      <td>
        {exceedsSrlLimit(metrics) && '▲ '}
        {thousandths(srl)}
      </td>
      <td className="text-muted">{thousandths(srlLimit)}</td>
    </tr>
  );
}

export const ProxyHeadlines = memo(function ProxyHeadlines({ design }: { design: Design }): ReactNode {
  const { maxIsl, maxPslDb, groups } = analysisOf(design);
  return (
    <div className="grid shrink-0 gap-0.5 border-t pt-1.5">
      <h3 className="text-xs font-medium">
        <Hint text={ABOUT.proxies}>The paper’s proxies</Hint>
      </h3>
      <dl className="flex justify-between gap-2">
        <ProxyFigure label="Worst ISL" about={ABOUT.isl} figure={fixed(maxIsl, 4)} />
        <ProxyFigure label="PSL" about={ABOUT.psl} figure={`${fixed(maxPslDb, 2)} dB`} />
        <ProxyFigure label="SRL / limit" about={ABOUT.ratio} figure={fixed(worstSrlRatio(groups), 3)} />
      </dl>
    </div>
  );
});

function ProxyFigure({ label, about, figure }: Record<'label' | 'about' | 'figure', string>): ReactNode {
  return (
    <div className="flex gap-1 text-xs whitespace-nowrap">
      <dt className="text-muted">
        <Hint text={about}>{label}</Hint>
      </dt>
      <dd className="font-semibold tabular-nums">{figure}</dd>
    </div>
  );
}

export const GroupTable = memo(function GroupTable({ design }: { design: Design }): ReactNode {
  return (
    <table aria-label="Groups’ proxies" className="figures shrink-0 text-xs [&_tbody_tr]:h-5">
      <thead>
        <tr>
          <th scope="col">Group</th>
          {Object.entries(HEADINGS).map(([heading, about]) => (
            <HintedHeading key={heading} heading={heading} about={about} />
          ))}
        </tr>
      </thead>
      <tbody>
        {analysisOf(design).groups.map((metrics) => (
          <GroupRow key={metrics.group} metrics={metrics} />
        ))}
      </tbody>
    </table>
  );
});
