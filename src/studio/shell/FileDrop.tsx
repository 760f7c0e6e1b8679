import { type ReactNode, useEffect, useState } from 'react';
import { InputError } from '../../design/input-error.ts';
import { notify } from '../notices/notice-store.ts';
import { droppedFiles } from './dropped-files.ts';
import { openFiles } from './open-files.ts';

const refuse = (error: unknown): void =>
  notify(
    'error',
    error instanceof InputError ? error.message : 'The folder could not be read. Open a zip of it.',
  );

/** Makes the whole window a target for files. */
export function FileDrop(): ReactNode {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const handle = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      const hasLeft = event.type === 'dragleave' && event.relatedTarget === null;
      setOver(event.type !== 'drop' && !hasLeft);
      if (event.type !== 'drop') return;
      // Leaving a field makes its edit, which belongs to the design from before.
      (document.activeElement as HTMLElement | null)?.blur();
      void droppedFiles(event.dataTransfer).then(openFiles, refuse);
    };
    // The browser refuses a drop just after a move to another element, unless its dragenter was cancelled too.
    for (const type of ['dragenter', 'dragover', 'dragleave', 'drop'] as const) {
      window.addEventListener(type, handle, { signal: listening.signal });
    }
    return () => listening.abort();
  }, []);
  return (
    isOver && (
      <div className="border-accent bg-surface/85 pointer-events-none fixed inset-3 z-50 grid place-items-center rounded-xl border-2 border-dashed text-xl font-semibold">
        Drop a design, a result, channels or observations, as a file or a folder
      </div>
    )
  );
}
