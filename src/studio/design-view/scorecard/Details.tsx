import type { ReactNode } from 'react';
import { useDesign } from '../../workspace/use-workspace.ts';
import { BeamMetricsTable } from './BeamMetricsTable.tsx';
import { GroupTable } from './Proxies.tsx';
import { ProxyNotes } from './Notes.tsx';
import { TERMS } from './terms.ts';

export function Details(): ReactNode {
  const design = useDesign();
  return (
    <div tabIndex={0} role="group" aria-label="Details" className="grid min-h-0 gap-4 overflow-y-auto">
      <div className="grid items-start gap-x-8 gap-y-3 md:grid-cols-2">
        <div className="grid gap-2">
          <GroupTable design={design} />
          <ProxyNotes design={design} />
        </div>
        <BeamMetricsTable design={design} />
      </div>
      <dl className="gap-x-8 border-t pt-3 text-xs md:columns-2">
        {Object.entries(TERMS).map(([name, about]) => (
          <div key={name} className="mb-2 break-inside-avoid">
            <dt className="font-semibold">{name}</dt>
            <dd className="text-muted">{about}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}
