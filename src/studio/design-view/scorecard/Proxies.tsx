import { memo, type ReactNode } from 'react';
import type { Design } from '../../../design/design.ts';
import { counted, fixed, listed } from '../../../design/wording.ts';
import { exceedsSrlLimit, type GroupMetrics, worstSrlRatio } from '../../../metrics/group-metrics.ts';
import { Hint } from '../../controls/Hint.tsx';
import { GroupBadge } from '../../plots/GroupBadge.tsx';
import { analysisOf } from '../../workspace/analysis-cache.ts';
import { highlights, useHoveredGroup } from '../display-store.ts';
import { faultsOf } from './proxy-notes.ts';
import { ExplainedTerm, TermHeadings } from './ExplainedTerm.tsx';
import type { TermName } from './terms.ts';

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
  const faults = faultsOf(design);
  return (
    <div className="grid shrink-0 gap-0.5 border-t pt-1.5">
      <div className="flex justify-between text-xs">
        <h3 className="font-medium">
          <ExplainedTerm name="The paper’s proxies" />
        </h3>
        {/* The notes below give way on a low screen. */}
        {faults.length > 0 && (
          <span className="text-muted">
            <Hint text={`This design has ${listed(faults, 'and')}. The ⓘ button says more.`}>
              {counted(faults.length, 'note')}
            </Hint>
          </span>
        )}
      </div>
      <dl className="flex justify-between gap-2">
        <ProxyFigure label="Worst ISL" term="ISL" figure={fixed(maxIsl, 4)} />
        <ProxyFigure label="PSL" term="PSL (dB)" figure={`${fixed(maxPslDb, 2)} dB`} />
        <ProxyFigure
          label="SRL / limit"
          term="SRL / limit"
          figure={`${groups.some(exceedsSrlLimit) ? '▲ ' : ''}${fixed(worstSrlRatio(groups), 3)}`}
        />
      </dl>
    </div>
  );
});

function ProxyFigure({ label, term, figure }: { label: string; term: TermName; figure: string }): ReactNode {
  return (
    <div className="flex gap-1 text-xs whitespace-nowrap">
      <dt className="text-muted">
        <ExplainedTerm name={term}>{label}</ExplainedTerm>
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
          <TermHeadings names={['ISL', 'PSL (dB)', 'SRL (10⁻³)', 'Limit']} />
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
