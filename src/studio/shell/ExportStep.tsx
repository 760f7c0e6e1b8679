import { Download, Ellipsis, FileText } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { MenuTrigger } from 'react-aria-components';
import { downloadFrom } from '../browser/download.ts';
import { type Action, ActionMenu } from '../controls/ActionMenu.tsx';
import { Button } from '../controls/Button.tsx';
import { WithTooltip } from '../controls/Hint.tsx';
import { Step } from '../controls/Step.tsx';
import { downloadDesign } from '../workspace/download-design.ts';
import { downloadExport } from '../workspace/download-export.ts';
import { viewStore } from '../workspace/view-store.ts';
import { workspace } from '../workspace/workspace-store.ts';

const saving =
  (...what: Parameters<typeof downloadExport>) =>
  (): void =>
    void downloadExport(...what);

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
    label: 'Beam table as CSV, for firmware',
    detail: 'Each sounding beam’s tilt, phases and columns',
    run: saving('csv', 'beams'),
  },
  {
    label: 'Serving tilts as CSV, for firmware',
    detail: 'The phases of each tilt that may serve a user',
    run: saving('csv', 'serving'),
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
        <WithTooltip text="Tables for firmware, MAT, NPZ, CSV, or a link to share">
          <Button icon={Ellipsis} aria-label="Other formats" className="bg-surface px-1.5!" />
        </WithTooltip>
        <ActionMenu actions={() => EXPORTS} />
      </MenuTrigger>
    </Step>
  );
});
