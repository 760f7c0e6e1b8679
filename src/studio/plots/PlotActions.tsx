import { Download, Table2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { fileStem } from '../../documents/file-names.ts';
import { downloadFrom } from '../browser/download.ts';
import { Button } from '../controls/Button.tsx';
import { type ImageFormat, TWO_COLUMNS, wholeImageOf } from './export-figure.ts';
import type { ListedPlot, PlotList } from './plot-list.ts';

interface PlotActionsProps {
  list: PlotList;
  showValues: (plot: ListedPlot) => void;
}

async function save(
  { label, figure, printed = figure, area }: ListedPlot,
  format: ImageFormat,
): Promise<void> {
  const image = await wholeImageOf({ figure: printed, area, size: TWO_COLUMNS }, format);
  downloadFrom(image, `${fileStem(label, 'plot')}.${format}`);
}

export function PlotActions({ list, showValues }: PlotActionsProps): ReactNode {
  const labels = list.labels();
  return labels.map((label) => {
    const onPlot = (act: (plot: ListedPlot) => unknown) => (): void => {
      const plot = list.get(label);
      if (plot) act(plot);
    };
    return (
      <div key={label} role="group" aria-label={label} className="flex items-center gap-1 border-t pt-2">
        <span className="mr-auto pr-1 text-xs">
          {labels.length > 1 ? label : 'Save it, or read its numbers'}
        </span>
        {(['svg', 'png'] as const).map((format) => (
          <Button key={format} look="small" icon={Download} onPress={onPlot((plot) => save(plot, format))}>
            {format.toUpperCase()}
          </Button>
        ))}
        <Button look="small" icon={Table2} onPress={onPlot(showValues)}>
          Values
        </Button>
      </div>
    );
  });
}
