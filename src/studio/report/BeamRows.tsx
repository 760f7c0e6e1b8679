import type { ReactNode } from 'react';
import type { Design } from '../../design/design.ts';
import { fixed } from '../../design/wording.ts';
import { groupBeams } from '../../documents/beam-tables.ts';
import { GroupBadge } from '../plots/GroupBadge.tsx';

const LIST = 'pl-5 text-left whitespace-normal';

/** What firmware needs, as the table of beams has it. */
export function BeamRows({ design }: { design: Design }): ReactNode {
  const { phaseBits } = design.array;
  return (
    <table aria-label="Beam table" className="figures text-xs [&_tbody_tr]:h-4 [&_tbody_tr]:align-top">
      <thead>
        <tr>
          <th scope="col" className="w-10">
            Beam
          </th>
          <th scope="col" className="w-14">
            Tilt (°)
          </th>
          <th scope="col" className={LIST}>
            {phaseBits === null ? 'Phases (°)' : `Phase codes, in steps of ${360 / 2 ** phaseBits}°`}, from a
            subarray’s lowest element up
          </th>
          <th scope="col" className={LIST}>
            Columns, from 0
          </th>
        </tr>
      </thead>
      <tbody>
        {groupBeams(design).map(({ group, tiltDeg, phases, columns }) => (
          <tr key={group} className="break-inside-avoid">
            <th scope="row">
              <GroupBadge group={group} />
            </th>
            <td>{fixed(tiltDeg, 2)}</td>
            <td className={LIST}>
              {phases.map(({ phase_deg, phase_code }) => phase_code ?? fixed(phase_deg, 1)).join(', ')}
            </td>
            <td className={LIST}>{columns.join(', ') || 'None'}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
