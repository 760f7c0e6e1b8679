import { memo, type ReactNode, useMemo } from 'react';
import type { Design } from '../../../design/design.ts';
import { fixed } from '../../../design/wording.ts';
import { beamMetrics } from '../../../metrics/beam-metrics.ts';
import { GroupBadge } from '../../plots/GroupBadge.tsx';
import { highlights, useHoveredGroup } from '../display-store.ts';
import { TermHeadings } from './ExplainedTerm.tsx';

export const BeamMetricsTable = memo(function BeamMetricsTable({ design }: { design: Design }): ReactNode {
  const beams = useMemo(() => beamMetrics(design), [design]);
  const hovered = useHoveredGroup();
  return (
    <table aria-label="Beams’ figures" className="figures shrink-0 text-xs [&_tbody_tr]:h-5">
      <thead>
        <tr>
          <th scope="col">Beam</th>
          <TermHeadings names={['Chain gain (dB)', 'Width (°)', 'Crossover loss (dB)']} />
        </tr>
      </thead>
      <tbody>
        {beams.map(({ group, peakGainDb, halfPowerWidthDeg, edgeLossDb }) => (
          <tr key={group} className={hovered === group ? 'bg-canvas' : ''} {...highlights(group)}>
            <th scope="row">
              <GroupBadge group={group} />
            </th>
            <td>{fixed(peakGainDb, 2)}</td>
            <td>{fixed(halfPowerWidthDeg, 2)}</td>
            <td>{edgeLossDb.map((loss) => fixed(loss, 1)).join(' / ')}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
});
