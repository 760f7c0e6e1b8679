import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { fileStem } from '../../documents/file-names.ts';
import { Button } from '../controls/Button.tsx';
import { type Printable, wholeImageOf } from '../plots/export-figure.ts';
import { download, downloadFrom } from '../browser/download.ts';

export interface ExportProps extends Printable {
  title: string;
  /** Each function gives the text of a file, in pieces. */
  data: Record<'csv' | 'json', () => string[]>;
}

export function ExportButtons({ title, data, ...printable }: ExportProps): ReactNode {
  const save = async (format: 'csv' | 'json' | 'svg' | 'png'): Promise<void> => {
    const fileName = `${fileStem(title, 'result')}.${format}`;
    if (format === 'csv' || format === 'json') download(data[format](), fileName);
    else downloadFrom(await wholeImageOf(printable, format), fileName);
  };
  return (
    <div role="group" aria-label="Save as" className="flex gap-1.5">
      {(['csv', 'json', 'svg', 'png'] as const).map((format) => (
        <Button key={format} look="small" icon={Download} onPress={() => void save(format)}>
          {format.toUpperCase()}
        </Button>
      ))}
    </div>
  );
}
