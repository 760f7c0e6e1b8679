import { type ComponentProps, type ReactNode, useState } from 'react';
import { Panel } from '../controls/Panel.tsx';
import { PlotList, PlotListContext } from './plot-list.ts';
import { PlotMenu, type PlotMenuProps } from './PlotMenu.tsx';

type PlotsPanelProps = ComponentProps<typeof Panel> & Pick<PlotMenuProps, 'options'>;

/** A panel whose plots share one menu, beside its title. */
export function PlotsPanel({ about, options, children, ...panel }: PlotsPanelProps): ReactNode {
  const [list] = useState(() => new PlotList());
  return (
    <Panel
      {...panel}
      menu={<PlotMenu title={panel.title} list={list} about={about} options={options} className="-mr-1.5" />}
    >
      <PlotListContext value={list}>{children}</PlotListContext>
    </Panel>
  );
}
