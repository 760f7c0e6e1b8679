import type { ReactNode } from 'react';
import { Hint } from '../../controls/Hint.tsx';
import { LookSample } from './LookSample.tsx';
import type { ChosenEntry, SweepPlot } from './sweep-plot.ts';

interface CurveLegendProps {
  plot: SweepPlot;
  show: (key: string, isShown: boolean) => void;
}

function Entry({ entry, show }: { entry: ChosenEntry } & Pick<CurveLegendProps, 'show'>): ReactNode {
  const { key, name, look, isShown, about } = entry;
  const text = (
    <span className={`min-w-0 wrap-anywhere ${isShown === false ? 'text-muted' : ''}`}>{name}</span>
  );
  return (
    <li className="flex min-h-6 items-center gap-1.5">
      <label className="flex min-w-0 items-center gap-1.5 self-stretch py-0.5 has-[input]:cursor-pointer">
        {isShown === null ? (
          <span className="size-3 shrink-0" />
        ) : (
          <input
            type="checkbox"
            aria-label={`Draw ${name}`}
            className="accent-muted size-3 shrink-0"
            checked={isShown}
            onChange={() => show(key, !isShown)}
          />
        )}
        <LookSample look={look} />
        {!about && text}
      </label>
      {about && <Hint text={about}>{text}</Hint>}
    </li>
  );
}

/** Beside the plot, or under it where that is narrow. A tick draws or hides all the curves of its entry. */
export function CurveLegend({
  plot: { groups, aids, curves, hasExtent },
  show,
}: CurveLegendProps): ReactNode {
  // Rows have their names beside them, so an entry for each would only repeat those.
  const repeatsRows = !hasExtent && groups.length === 1 && curves.every(({ isShown }) => isShown);
  const filled = [...(repeatsRows ? [] : groups), { title: '', entries: aids }].filter(
    ({ entries }) => entries.length > 0,
  );
  return (
    <div
      role="group"
      aria-label="Legend"
      className="flex shrink-0 flex-wrap content-start gap-x-6 gap-y-2 text-xs @3xl:max-w-64 @3xl:flex-col @3xl:flex-nowrap @3xl:overflow-y-auto @3xl:pt-1.5 @3xl:pr-1"
    >
      {filled.map(({ title, entries }, index) => (
        <div key={index} className="min-w-0">
          {title && <h3 className="text-muted">{title}</h3>}
          <ul>
            {entries.map((entry) => (
              <Entry key={entry.key} entry={entry} show={show} />
            ))}
          </ul>
        </div>
      ))}
    </div>
  );
}
