import { Download, Printer } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { createPortal } from 'react-dom';
import { nameOf } from '../../design/design.ts';
import { commandOf } from '../browser/command-keys.ts';
import { Button } from '../controls/Button.tsx';
import { type Coverage, useCoverage } from '../coverage-view/use-coverage.ts';
import { hasCoverage } from '../measuring/live-sweep.ts';
import { downloadExport } from '../workspace/download-export.ts';
import { PageDialog } from '../workspace/PageDialog.tsx';
import { useCommittedDesign, useScenario } from '../workspace/use-workspace.ts';
import { Report } from './Report.tsx';
import { useReport } from './use-report.ts';

/** A browser names a PDF after the page. */
function useTitle(title: string): void {
  useEffect(() => {
    const before = document.title;
    document.title = title;
    return () => {
      document.title = before;
    };
  }, [title]);
}

/** The button and Ctrl+P ask for a print, which begins once the report is whole. */
function usePrinting(isWhole: boolean): { isAsked: boolean; ask: () => void } {
  const [isAsked, setAsked] = useState(false);
  useEffect(() => {
    const askByKey = (event: KeyboardEvent): void => {
      if (commandOf(event) !== 'p') return;
      event.preventDefault();
      setAsked(true);
    };
    window.addEventListener('keydown', askByKey, { capture: true });
    return () => window.removeEventListener('keydown', askByKey, { capture: true });
  }, []);
  useEffect(() => {
    if (!isAsked || !isWhole) return;
    let isWanted = true;
    const pictures = [...document.querySelectorAll<HTMLImageElement>('[data-printed] img')];
    void Promise.allSettled(pictures.map((picture) => picture.decode())).then(() => {
      if (!isWanted) return;
      setAsked(false);
      window.print();
    });
    return () => {
      isWanted = false;
    };
  }, [isAsked, isWhole]);
  return { isAsked, ask: () => setAsked(true) };
}

function Preview({ coverage }: { coverage: Coverage | null }): ReactNode {
  const { share, failure, ...contents } = useReport(coverage);
  const { design, isProvisional } = contents;
  const { isAsked, ask } = usePrinting(!isProvisional);
  useTitle(nameOf(design));
  const report = <Report {...contents} />;
  const waiting = isAsked ? 'The report will print once every figure is measured…' : 'Measuring…';
  return (
    <>
      <div className="flex flex-wrap items-center justify-end gap-x-2 gap-y-1 pb-1">
        <div className="flex min-w-40 flex-1 max-sm:basis-full items-center gap-2 text-xs">
          <p role="status" className={failure ? 'text-bad' : 'text-muted'}>
            {failure ?? (isProvisional ? waiting : 'Every figure is measured.')}
          </p>
          {isProvisional && (
            <progress aria-label="Trials done" className="progress w-16 shrink-0" value={share} />
          )}
        </div>
        <Button icon={Download} onPress={() => void downloadExport('csv', 'beams')}>
          Beam table
        </Button>
        <Button icon={Download} onPress={() => void downloadExport('csv', 'serving')}>
          Serving tilts
        </Button>
        <Button look="primary" icon={Printer} onPress={ask}>
          Print or save as PDF
        </Button>
      </div>
      <div
        tabIndex={0}
        role="group"
        aria-label="Preview"
        aria-busy={isProvisional}
        className="min-h-0 overflow-auto border max-[850px]:*:[zoom:0.7] max-sm:*:[zoom:0.42]"
      >
        {report}
      </div>
      {createPortal(<div data-printed>{report}</div>, document.body)}
    </>
  );
}

const PreviewWithVerdict = (): ReactNode => <Preview coverage={useCoverage(useCommittedDesign())} />;

export function ReportDialog(): ReactNode {
  return (
    <PageDialog title="Report" className="max-h-full max-w-210">
      {hasCoverage(useScenario()) ? <PreviewWithVerdict /> : <Preview coverage={null} />}
    </PageDialog>
  );
}
