import { type ComponentProps, memo, type ReactNode } from 'react';
import { fixed } from '../../../design/wording.ts';
import type { Path } from '../../../channels/paths.ts';

export const PATH_COLUMNS: { key: keyof Path; name: string; unit: string; digits: number }[] = [
  { key: 'azimuthDeg', name: 'Azimuth', unit: '°', digits: 2 },
  { key: 'elevationDeg', name: 'Elevation', unit: '°', digits: 2 },
  { key: 'powerDb', name: 'Power', unit: 'dB', digits: 1 },
  { key: 'phaseDeg', name: 'Phase', unit: '°', digits: 0 },
];

/** Its last column is for a row's button. */
export function PathTable({ className, children, ...box }: ComponentProps<'div'>): ReactNode {
  return (
    <div tabIndex={0} {...box} className={`scroll-pt-5 overflow-y-auto ${className}`}>
      <table className="figures table-fixed">
        <thead className="bg-surface sticky top-0">
          <tr>
            <th scope="col" className="w-7">
              #
            </th>
            {PATH_COLUMNS.map(({ key, name, unit }) => (
              <th key={key} scope="col" className="pr-1">
                {name} ({unit})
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

export const PathRows = memo(function PathRows({ paths }: { paths: readonly Path[] }): ReactNode {
  return paths.map((path, index) => (
    <tr key={index}>
      <td className="text-muted">{index + 1}</td>
      {PATH_COLUMNS.map(({ key, digits }) => (
        <td key={key} className="pr-1">
          {fixed(path[key], digits)}
        </td>
      ))}
      <td />
    </tr>
  ));
});
