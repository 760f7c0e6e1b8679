import type { ReactNode } from 'react';
import { fixed } from '../../design/wording.ts';
import type { Path } from '../../channels/paths.ts';
import { Panel } from '../controls/Panel.tsx';

const HEADINGS = ['#', 'Azimuth (°)', 'Elevation (°)', 'Power (dB)', 'Phase (°)'];

/** `whenEmpty` stands in for a list without paths. */
export function PathTable({
  title,
  paths,
  whenEmpty,
}: {
  title: string;
  paths: readonly Path[];
  whenEmpty?: string;
}): ReactNode {
  return (
    <Panel
      title={title}
      className="min-h-0"
      tools={<span className="text-muted text-xs">Strongest first</span>}
    >
      <div tabIndex={0} className="overflow-y-auto">
        <table className="figures">
          <thead className="bg-surface sticky top-0">
            <tr>
              {HEADINGS.map((heading) => (
                <th key={heading} scope="col">
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {paths.map(({ azimuthDeg, elevationDeg, powerDb, phaseDeg }, index) => (
              <tr key={index}>
                <td className="text-muted">{index + 1}</td>
                <td>{fixed(azimuthDeg, 2)}</td>
                <td>{fixed(elevationDeg, 2)}</td>
                <td>{fixed(powerDb, 1)}</td>
                <td>{fixed(phaseDeg, 0)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {paths.length === 0 && <p className="text-muted border-t pt-2 text-xs">{whenEmpty}</p>}
    </Panel>
  );
}
