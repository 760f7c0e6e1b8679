import { Ellipsis } from 'lucide-react';
import { memo, type ReactNode, useState } from 'react';
import { DialogTrigger } from 'react-aria-components';
import { IconButton } from '../controls/Button.tsx';
import { Flyout } from '../controls/Flyout.tsx';
import { onDemand } from '../controls/on-demand.tsx';
import { Sheet } from '../controls/Sheet.tsx';
import type { ListedPlot, PlotList } from './plot-list.ts';

const PlotActions = onDemand(async () => (await import('./PlotActions.tsx')).PlotActions);
const PlotValues = onDemand(async () => (await import('./PlotValues.tsx')).PlotValues);

export interface PlotMenuProps {
  title: string;
  list: PlotList;
  about?: string;
  /** Fields that choose what the plots show. */
  options?: ReactNode;
  className?: string;
}

/** One button for all that can be done with some plots: to read about them, set them, save them and list their values. */
export const PlotMenu = memo(function PlotMenu({
  title,
  list,
  about,
  options,
  className,
}: PlotMenuProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const [tabled, setTabled] = useState<ListedPlot | null>(null);
  const showValues = (plot: ListedPlot): void => {
    setOpen(false);
    setTabled(plot);
  };
  return (
    <>
      <DialogTrigger isOpen={isOpen} onOpenChange={setOpen}>
        <IconButton label={`Plot menu: ${title}`} icon={Ellipsis} className={className} />
        <Flyout title={title} placement="top end" className="w-100">
          {about && <p className="text-muted text-xs">{about}</p>}
          {options}
          <PlotActions list={list} showValues={showValues} />
        </Flyout>
      </DialogTrigger>
      {tabled && (
        <Sheet
          title={tabled.label}
          isOpen
          onOpenChange={() => setTabled(null)}
          isDismissable
          className="h-[min(100%,640px)] max-w-130"
        >
          <PlotValues {...tabled} />
        </Sheet>
      )}
    </>
  );
});
