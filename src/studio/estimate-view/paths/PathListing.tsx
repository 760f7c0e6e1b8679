import { type ComponentProps, memo, type ReactNode } from 'react';
import { fixed } from '../../../design/wording.ts';
import type { DelayedPath } from '../../../channels/paths.ts';
import type { EstimatedPath } from '../../../estimation/estimate.ts';
import { useBand } from '../use-estimate.ts';

interface PathColumn {
  key: keyof DelayedPath;
  name: string;
  unit: string;
  digits: number;
}

const PATH_COLUMNS: PathColumn[] = [
  { key: 'azimuthDeg', name: 'Azimuth', unit: '°', digits: 2 },
  { key: 'elevationDeg', name: 'Elevation', unit: '°', digits: 2 },
  { key: 'powerDb', name: 'Power', unit: 'dB', digits: 1 },
  { key: 'phaseDeg', name: 'Phase', unit: '°', digits: 0 },
];

const WITH_DELAY: PathColumn[] = [...PATH_COLUMNS, { key: 'delayNs', name: 'Delay', unit: 'ns', digits: 2 }];

/** One pilot does not see the delay. */
export const usePathColumns = (): PathColumn[] => (useBand().pilots > 1 ? WITH_DELAY : PATH_COLUMNS);

/** A table of paths. The last column holds a row's button. */
export function PathListing({ className, children, ...box }: ComponentProps<'div'>): ReactNode {
  const columns = usePathColumns();
  return (
    <div tabIndex={0} {...box} className={`scroll-pt-5 overflow-y-auto ${className}`}>
      <table className="figures table-fixed">
        <thead className="bg-surface sticky top-0">
          <tr>
            <th scope="col" className="w-7">
              #
            </th>
            {columns.map(({ key, name, unit }) => (
              <th key={key} scope="col" className="pr-1">
                {name} <span className={columns === WITH_DELAY ? 'block' : ''}>({unit})</span>
              </th>
            ))}
            <td className="w-7" />
          </tr>
        </thead>
        <tbody>{children}</tbody>
      </table>
    </div>
  );
}

export const PathRows = memo(function PathRows({ paths }: { paths: readonly EstimatedPath[] }): ReactNode {
  const columns = usePathColumns();
  return paths.map((path, index) => (
    <tr key={index} className="*:pt-0.75 *:align-baseline">
      <td className="text-muted">{index + 1}</td>
      {columns.map(({ key, digits }) => (
        <td key={key} className="pr-1">
          {fixed(path[key] ?? null, digits)}
          {key === 'azimuthDeg' &&
            path.otherAzimuthsDeg?.map((otherDeg) => (
              <div key={otherDeg} className="whitespace-nowrap">
                <span className="text-muted"> or</span> {fixed(otherDeg, digits)}
              </div>
            ))}
        </td>
      ))}
      <td />
    </tr>
  ));
});
