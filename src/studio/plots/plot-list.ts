import { createContext } from 'react';
import type { FigureMaker, PlotArea } from './figure.ts';

export interface ListedPlot {
  label: string;
  figure: FigureMaker;
  printed?: FigureMaker;
  area: PlotArea | null;
}

/** The current plots of one menu. The list is read only on a press, so an edit does not render the menu again. */
export class PlotList {
  private readonly plots = new Map<string, ListedPlot>();

  labels(): string[] {
    return [...this.plots.keys()];
  }

  get(label: string): ListedPlot | undefined {
    return this.plots.get(label);
  }

  update(label: string, figures: Pick<ListedPlot, 'figure' | 'printed'>): void {
    this.plots.set(label, { label, area: this.get(label)?.area ?? null, ...figures });
  }

  noteArea(label: string, area: PlotArea): void {
    const plot = this.get(label);
    if (plot) plot.area = area;
  }

  remove(label: string): void {
    this.plots.delete(label);
  }
}

export const PlotListContext = createContext<PlotList | null>(null);
