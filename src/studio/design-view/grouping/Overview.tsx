import { type PointerEvent, type ReactNode, type RefObject, useEffect, useMemo, useState } from 'react';
import type { Grouping } from '../../../design/design.ts';
import { groupColour } from '../../plots/palette.ts';
import { LABELS_WIDTH } from './geometry.ts';

interface OverviewProps {
  grouping: Grouping;
  /** What scrolls the board. */
  view: RefObject<HTMLElement | null>;
}

/** The part of the board that is in sight, as shares of its width. */
function useSight({ grouping: { length: columns }, view }: OverviewProps): { from: number; share: number } {
  const [sight, setSight] = useState({ from: 0, share: 1 });
  useEffect(() => {
    const element = view.current;
    if (!element) return;
    const look = (): void => {
      const whole = element.scrollWidth - LABELS_WIDTH;
      setSight({ from: element.scrollLeft / whole, share: (element.clientWidth - LABELS_WIDTH) / whole });
    };
    const observer = new ResizeObserver(look);
    for (const box of [element, ...element.children]) observer.observe(box);
    element.addEventListener('scroll', look);
    return () => {
      observer.disconnect();
      element.removeEventListener('scroll', look);
    };
  }, [columns, view]);
  return sight;
}

function Stripes({ grouping }: { grouping: Grouping }): ReactNode {
  const background = useMemo(() => {
    const at = (column: number): string => `${(100 * column) / grouping.length}%`;
    const stops = grouping.map((group, column) => `${groupColour(group)} ${at(column)} ${at(column + 1)}`);
    return `linear-gradient(to right, ${stops.join()})`;
  }, [grouping]);
  return <div className="absolute inset-x-0 inset-y-1" style={{ background }} />;
}

/** All the columns at once, where the board shows only some. A press or a drag brings a part into view. */
export function Overview(props: OverviewProps): ReactNode {
  const { grouping, view } = props;
  const { from, share } = useSight(props);
  if (share > 0.99) return null;
  const scroll = ({ currentTarget, clientX, pointerId, buttons }: PointerEvent): void => {
    if (buttons !== 1 || !view.current) return;
    currentTarget.setPointerCapture(pointerId);
    const { left, width } = currentTarget.getBoundingClientRect();
    view.current.scrollTo({
      left: ((clientX - left) / width - share / 2) * (view.current.scrollWidth - LABELS_WIDTH),
    });
  };
  return (
    <div
      role="img"
      aria-label={`Overview of all ${grouping.length} columns`}
      className="relative mx-1 h-6 min-w-48 flex-1 cursor-pointer touch-none"
      onPointerDown={scroll}
      onPointerMove={scroll}
    >
      <Stripes grouping={grouping} />
      <div
        className="border-ink absolute inset-y-0 rounded-xs border-2"
        style={{ left: `${100 * from}%`, width: `${100 * share}%` }}
      />
    </div>
  );
}
