import { type ReactNode, useLayoutEffect, useRef } from 'react';
import { createPortal } from 'react-dom';
import { OFF } from '../../../design/design.ts';
import { counted } from '../../../design/wording.ts';
import type { Carried } from './use-board-input.ts';

function describeDrop({ columns, at: { row, column }, obstacle }: Carried): string {
  const what = columns.length === 1 ? `Column ${columns[0]}` : counted(columns.length, 'column');
  if (row === null) return 'Off the board: nothing changes';
  if (obstacle === 'lock') return 'A locked column stays where it is';
  if (obstacle) return `${what}: a group would be left empty`;
  if (typeof row === 'number') return `${what} → ${row === OFF ? 'off' : `group ${row}`}`;
  return row === 'strip' && columns.length === 1 && column !== columns[0]
    ? `${what} ⇄ column ${column}`
    : what;
}

/** Says what a drop would do. It moves in the pointer's own event, where React would be a frame late. */
export function CarriedLabel(carried: Carried): ReactNode {
  const label = useRef<HTMLDivElement>(null);
  const start = useRef(carried.pointer);
  useLayoutEffect(() => {
    const follow = ({ clientX, clientY }: Carried['pointer']): void => {
      // Centred over the pointer, but whole within the window.
      const left = `clamp(0px, ${clientX}px - 50%, 100vw - 100%)`;
      label.current?.style.setProperty('translate', `${left} ${clientY - 36}px`);
    };
    follow(start.current);
    window.addEventListener('pointermove', follow);
    return () => window.removeEventListener('pointermove', follow);
  }, []);
  return createPortal(
    <div
      ref={label}
      data-carried
      className={`text-surface pointer-events-none fixed top-0 left-0 z-30 rounded-md px-2 py-1 text-xs whitespace-nowrap shadow-lg will-change-transform ${carried.obstacle ? 'bg-bad' : 'bg-ink'}`}
    >
      {describeDrop(carried)}
    </div>,
    document.body,
  );
}
