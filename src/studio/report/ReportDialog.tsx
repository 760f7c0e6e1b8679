import { Printer } from 'lucide-react';
import { type ReactNode, useCallback, useEffect } from 'react';
import { createPortal } from 'react-dom';
import { useStore } from 'zustand';
import { nameOf } from '../../design/design.ts';
import { shareOutside } from '../../channels/elevation-profile.ts';
import { secondPortWarning } from '../../scenario/channel.ts';
import { delayAliasWarning } from '../../scenario/over-band.ts';
import { Button } from '../controls/Button.tsx';
import { useCut } from '../design-view/display-store.ts';
import { useVerdict } from '../measuring/use-measurement.ts';
import { usePowerProfile } from '../measuring/use-power-profile.ts';
import { findingsOf } from '../design-view/scorecard/findings.ts';
import { aliasWarningOf, proxyNotesOf } from '../design-view/scorecard/proxy-notes.ts';
import { type ShownWork, useJob } from '../workers/use-job.ts';
import { fileStore, fileFor } from '../workspace/file-store.ts';
import { useCommittedDesign, useScenario } from '../workspace/use-workspace.ts';
import { PageDialog } from '../workspace/PageDialog.tsx';
import { reportImages } from './report-images.ts';
import { Report, type ReportProps } from './Report.tsx';

/** A browser names a PDF after the page. */
function useTitle(title: string): void {
  useEffect(() => {
    const before = document.title;
    document.title = title;
    return () => void (document.title = before);
  }, [title]);
}

function Preview(): ReactNode {
  const design = useCommittedDesign();
  const scenario = useScenario();
  const measured = useVerdict(design);
  const { headline } = measured.design;
  const profile = usePowerProfile();
  const [file, cut] = [useStore(fileStore, (state) => fileFor(state, scenario.channel)), useCut()];
  const warnings = [
    ...findingsOf(design, scenario, profile ? shareOutside(design, profile) : 0, measured).map(
      ({ message }) => message,
    ),
    ...(file?.warnings ?? []),
    delayAliasWarning(scenario),
    secondPortWarning({ channel: scenario.channel, designs: [design] }),
    aliasWarningOf(design),
    ...proxyNotesOf(design),
  ].filter((warning) => typeof warning === 'string');
  const draw = useCallback<ShownWork<ReportProps['images']>>(
    async (_, show) => {
      show(await reportImages(design, scenario, cut, profile, headline));
      return null;
    },
    [design, scenario, cut, profile, headline],
  );
  const { value, failure } = useJob(draw);
  const images = value ?? [];
  useTitle(nameOf(design));
  const report = <Report {...{ design, scenario, measured, warnings, images }} />;
  const isMeasuring = Object.values(measured).some(({ isRunning }) => isRunning);
  return (
    <>
      <div className="flex items-center justify-between gap-3 pb-1">
        <p role="status" className={`text-xs ${failure ? 'text-bad' : 'text-muted'}`}>
          {failure ??
            (isMeasuring
              ? 'The trials are still running, so the figures may yet change.'
              : 'It fills one A4 page.')}{' '}
          The mast and the carrier are set in the Antenna view.
        </p>
        <Button look="primary" icon={Printer} isDisabled={images.length === 0} onPress={() => window.print()}>
          Print or save as PDF
        </Button>
      </div>
      <div
        tabIndex={0}
        role="group"
        aria-label="Preview"
        className="min-h-0 overflow-auto border max-[850px]:*:[zoom:0.7] max-sm:*:[zoom:0.42]"
      >
        {report}
      </div>
      {createPortal(<div data-printed>{report}</div>, document.body)}
    </>
  );
}

export function ReportDialog(): ReactNode {
  return (
    <PageDialog title="Report" className="max-h-full max-w-210">
      <Preview />
    </PageDialog>
  );
}
