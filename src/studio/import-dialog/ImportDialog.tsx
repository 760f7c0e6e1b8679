import { type ReactNode, useCallback } from 'react';
import { useStore } from 'zustand';
import type { FileSample } from '../../imports/preview.ts';
import type { Design } from '../../design/design.ts';
import { counted, fixed, withCommas } from '../../design/wording.ts';
import { Button } from '../controls/Button.tsx';
import { Sheet } from '../controls/Sheet.tsx';
import type { FigureMaker } from '../plots/figure.ts';
import { Plot } from '../plots/Plot.tsx';
import { POWER_RANGE_DB } from '../plots/sky-traces.ts';
import { useDesign, useScenario } from '../workspace/use-workspace.ts';
import { Findings } from './Findings.tsx';
import { type Import, importStore } from './import-store.ts';
import { previewFigure } from './preview-figure.ts';
import { ReadingFields } from './ReadingFields.tsx';
import { useReadingForm } from './reading-form.ts';
import { changesFor, scenarioDoubts } from './scenario-changes.ts';

function captionOf({ count, pathCount, paths: [strongest], paths }: FileSample): string {
  if (!strongest)
    return `The channels’ mean power by direction, over ${POWER_RANGE_DB} dB. A wrong element order scatters or mirrors it.`;
  const { azimuthDeg, elevationDeg, powerDb } = strongest;
  return (
    `${counted(pathCount, 'path')}${count > 1 ? ` in ${counted(count, 'channel')}` : ''}` +
    `${pathCount > paths.length ? `; the plot shows ${withCommas(paths.length)} of the paths` : ''}. The strongest is at azimuth ` +
    `${fixed(azimuthDeg, 3)}°, elevation ${fixed(elevationDeg, 3)}°, with ${fixed(powerDb, 3)}\u00a0dB.`
  );
}

function Sky({ design, sample }: { design: Design; sample: FileSample }): ReactNode {
  const figure = useCallback<FigureMaker>(
    (palette, { height }) => previewFigure(design, sample, palette, height),
    [design, sample],
  );
  return (
    <div className="flex min-w-0 flex-col gap-1">
      <Plot label="The file’s power in azimuth and elevation" figure={figure} className="min-h-64 flex-1" />
      <p className="text-muted min-h-4 text-xs md:pl-11.5">{captionOf(sample)}</p>
    </div>
  );
}

const NO_SKY = (
  <p className="bg-canvas text-muted grid place-items-center rounded-md p-3 max-md:hidden">
    The file’s directions appear here once it can be read.
  </p>
);

/** It fades in late, so that a small file shows none. */
function ReadingProgress(): ReactNode {
  const progress = useStore(importStore, (state) => state.progress);
  return (
    <label className="text-muted mr-auto flex items-center gap-2 text-xs transition-opacity delay-400 starting:opacity-0">
      Reading the file
      <progress value={progress ?? undefined} className="progress w-32" />
    </label>
  );
}

function Contents({ pending }: { pending: Import }): ReactNode {
  const design = useDesign();
  const { outline, sample, isBusy } = pending;
  const scenario = useScenario();
  const label = sample.ok ? sample.value.label : null;
  const doubts = [...pending.doubts, ...(label ? scenarioDoubts({ scenario, design }, label, outline) : [])];
  const form = useReadingForm(pending);
  const hasSky = outline.role === 'channels';
  return (
    <>
      <div
        role="group"
        aria-label="Preview"
        aria-busy={isBusy}
        className={`grid min-h-0 flex-1 grid-cols-1 gap-x-4 gap-y-2 max-md:content-start max-md:overflow-y-auto ${hasSky ? 'md:grid-cols-[minmax(0,1fr)_340px] md:grid-rows-1' : ''}`}
      >
        {hasSky && (sample.ok ? <Sky design={design} sample={sample.value} /> : NO_SKY)}
        <div className="flex flex-col gap-3 md:overflow-y-auto">
          <ReadingFields pending={pending} form={form} doubts={doubts} />
          <Findings pending={pending} doubts={doubts} />
        </div>
      </div>
      <div className="flex items-center justify-end gap-2 pt-2">
        {isBusy && <ReadingProgress />}
        <Button onPress={importStore.end}>Cancel</Button>
        <Button
          look="primary"
          isDisabled={!sample.ok || form.refusal.message !== null}
          onPress={() => void importStore.accept(changesFor)}
        >
          Import {outline.role}
        </Button>
      </div>
    </>
  );
}

/** Shows how a file is understood, before anything uses it. */
export function ImportDialog(): ReactNode {
  const pending = useStore(importStore, (state) => state.pending);
  return (
    pending && (
      <Sheet
        title={`Import ${pending.name}`}
        isOpen
        onOpenChange={importStore.end}
        className={
          pending.outline.role === 'channels' ? 'h-[min(100%,600px)] max-w-270 max-md:h-full' : 'max-w-105'
        }
      >
        <Contents key={pending.id} pending={pending} />
      </Sheet>
    )
  );
}
