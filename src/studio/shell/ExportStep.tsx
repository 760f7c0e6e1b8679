import { Download, Ellipsis, FileText } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { MenuTrigger } from 'react-aria-components';
import type { ExportFormat } from '../../documents/combiner-files.ts';
import { fileStem } from '../../documents/file-names.ts';
import { download, downloadFrom } from '../browser/download.ts';
import { type Action, ActionMenu } from '../controls/ActionMenu.tsx';
import { Button } from '../controls/Button.tsx';
import { WithTooltip } from '../controls/Hint.tsx';
import { Step } from '../controls/Step.tsx';
import { notify } from '../notices/notice-store.ts';
import { downloadDesign } from '../workspace/download-design.ts';
import { viewStore } from '../workspace/view-store.ts';
import { workspace } from '../workspace/workspace-store.ts';

async function save(format: ExportFormat): Promise<void> {
  const design = workspace.savedDesign();
  const writers = await import('../../documents/combiner-files.ts').catch(() => null);
  if (!writers)
    return notify('error', 'The export’s code could not be loaded. Check the connection, and reload.');
  download([writers.exportDesign(design, format)], `${fileStem(design.name, 'design')}.${format}`);
}

const saving = (format: ExportFormat) => (): void => void save(format);

const SCHEMA = 'design.schema.json';
const EXPORTS: Action[] = [
  {
    label: 'Combiner as MAT, for MATLAB and Octave',
    detail: 'Sparse Fa, so that y = Fa * double(h), with positions',
    run: saving('mat'),
  },
  {
    label: 'Combiner as NPZ, for NumPy',
    detail: 'Each subarray’s weights, with positions',
    run: saving('npz'),
  },
  {
    label: 'Combiner as CSV, for a spreadsheet',
    detail: 'Each element’s place, RF chain and phase',
    run: saving('csv'),
  },
  {
    label: 'JSON Schema',
    detail: 'For editors and validators of design files',
    run: () => downloadFrom(SCHEMA, SCHEMA),
  },
  {
    label: 'Share a link…',
    detail: 'It holds the design and its scenario',
    run: () => viewStore.openDialog('share'),
  },
];

const LOOK = 'bg-surface max-sm:px-1.5';

export const ExportStep = memo(function ExportStep(): ReactNode {
  return (
    <Step number={4} title="Export" className="shrink-0 border-l">
      <Button icon={Download} className={LOOK} onPress={() => downloadDesign(workspace.savedDesign())}>
        <span className="max-sm:sr-only">Export JSON</span>
      </Button>
      <Button icon={FileText} className={LOOK} onPress={() => viewStore.openDialog('report')}>
        <span className="max-sm:sr-only">Report</span>
      </Button>
      <MenuTrigger>
        <WithTooltip text="MAT, NPZ, CSV, or a link to share">
          <Button icon={Ellipsis} aria-label="Other formats" className="bg-surface px-1.5!" />
        </WithTooltip>
        <ActionMenu actions={() => EXPORTS} />
      </MenuTrigger>
    </Step>
  );
});
