import { Download } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import { range } from '../../numerics/scalars.ts';
import { counted } from '../../design/wording.ts';
import { formatCsv } from '../../encoding/csv.ts';
import { fileStem } from '../../documents/file-names.ts';
import { Button } from '../controls/Button.tsx';
import { SelectField } from '../controls/Field.tsx';
import { download } from '../browser/download.ts';
import { usePalette } from './theme-store.ts';
import type { FigureMaker } from './figure.ts';
import { describeSeries, type Series, seriesOf, seriesRows, columnFormatter } from './series.ts';

interface ValuesProps {
  label: string;
  figure: FigureMaker;
}

/** The values are the same at any size. */
const ANY_SIZE = { width: 800, height: 600 };
const MOST_ROWS = 2000;

function SeriesTable({ series }: { series: Series }): ReactNode {
  const { name, headings, columns } = series;
  const { length } = columns[0];
  const writers = columns.map(columnFormatter);
  return (
    <>
      <p role="status" className="text-muted text-xs">
        {describeSeries(series)}
        {length > MOST_ROWS &&
          ` The table shows the first ${counted(MOST_ROWS, 'value')}. The CSV file has them all.`}
      </p>
      <div tabIndex={0} role="group" aria-label={name} className="min-h-0 flex-1 overflow-y-auto">
        <table className="figures">
          <thead className="bg-surface sticky top-0">
            <tr>
              {headings.map((heading) => (
                <th key={heading} scope="col" className="whitespace-normal">
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {range(Math.min(length, MOST_ROWS)).map((row) => (
              <tr key={row}>
                {columns.map((column, index) => (
                  <td key={index}>{writers[index](column[row])}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </>
  );
}

/** A plot's numbers as tables. */
export function PlotValues({ label, figure }: ValuesProps): ReactNode {
  const palette = usePalette();
  const all = useMemo(() => seriesOf(figure(palette, ANY_SIZE)), [figure, palette]);
  const [chosen, choose] = useState(0);
  const shown = all.at(chosen) ?? all.at(0);
  if (!shown) return <p className="text-muted">Nothing is plotted yet.</p>;
  const save = (): void => download([formatCsv(seriesRows(all))], `${fileStem(label, 'plot')}.csv`);
  return (
    <div className="flex min-h-0 flex-1 flex-col gap-2">
      <div className="grid grid-cols-[minmax(0,1fr)_auto] items-end gap-2">
        <SelectField
          label="Series"
          value={String(all.indexOf(shown))}
          choices={Object.fromEntries(all.map(({ name }, index) => [index, name]))}
          onChange={(index) => choose(Number(index))}
        />
        <Button icon={Download} onPress={save}>
          All as CSV
        </Button>
      </div>
      <SeriesTable series={shown} />
    </div>
  );
}
