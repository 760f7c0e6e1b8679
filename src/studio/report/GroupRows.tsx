import type { ReactNode } from 'react';
import { columnsOf, type Design } from '../../design/design.ts';
import { describeReach, groupReaches, type Mast } from '../../design/mast.ts';
import { fixed, rangeText } from '../../design/wording.ts';
import { beamMetrics } from '../../metrics/beam-metrics.ts';
import { worstSrlRatio } from '../../metrics/group-metrics.ts';
import { GroupBadge } from '../plots/GroupBadge.tsx';
import { analysisOf } from '../workspace/analysis-cache.ts';

const HEADINGS = [
  'Group',
  'Columns',
  'Elevation',
  'On the ground',
  'Chain gain (dB)',
  'ISL',
  'PSL (dB)',
  'SRL / limit',
];

export function GroupRows({ design, mast }: { design: Design; mast: Mast }): ReactNode {
  const { groups } = analysisOf(design);
  const beams = beamMetrics(design);
  const reaches = groupReaches(mast, design);
  const edgesDeg = design.beams.elevationEdgesDeg;
  return (
    <table aria-label="Groups" className="figures break-inside-avoid text-xs [&_tbody_tr]:h-4">
      <thead>
        <tr>
          {HEADINGS.map((heading) => (
            <th key={heading} scope="col">
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {groups.map(({ group, isl, pslDb }, index) => (
          <tr key={group}>
            <th scope="row">
              <GroupBadge group={group} />
            </th>
            <td>{columnsOf(design.grouping, group).length}</td>
            <td>{rangeText([edgesDeg[index], edgesDeg[group]])}</td>
            <td>{describeReach(reaches[index])}</td>
            <td>{fixed(beams[index].peakGainDb, 1)}</td>
            <td>{fixed(isl, 4)}</td>
            <td>{fixed(pslDb, 1)}</td>
            <td>{fixed(worstSrlRatio([groups[index]]), 2)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
