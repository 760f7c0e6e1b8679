import { type Design, groupCount } from '../../design/design.ts';
import type { ElevationProfile } from '../../channels/elevation-profile.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { sideViewFigure } from '../antenna-view/side-view-figure.ts';
import { distributionFigure } from '../coverage-view/distribution-figure.ts';
import { coloursFor, mapFigure, mapTitle, type UserMap } from '../coverage-view/map-figure.ts';
import type { Judgement } from '../coverage-view/use-coverage.ts';
import { horizontalFigure } from '../design-view/ambiguity/horizontal-figure.ts';
import { withRowLabels } from '../design-view/ambiguity/horizontal-rows.ts';
import { cutFigure } from '../design-view/ambiguity/vertical-figures.ts';
import type { Cut } from '../design-view/display-store.ts';
import { arrivalShape, bulkDeg } from '../design-view/elevation/arrival-shape.ts';
import { beamGainFigure, shownElevationDeg } from '../design-view/elevation/beam-gain-figure.ts';
import { hasCoverage } from '../measuring/live-sweep.ts';
import { imageOf } from '../plots/export-figure.ts';
import type { FigureMaker, PlotSize, Trace } from '../plots/figure.ts';

/** SVG pictures, as data addresses, by their titles. */
export type Images = readonly [title: string, address: string][];

/** At half the page's width, the text is about 7 points high. */
const HALF_WIDTH = 560;
/** More groups than this get plots of the page's whole width. */
const MOST_GROUPS_AT_HALF_WIDTH = 8;
/** The plot's width that each group's number needs. It allows for the groups filling only a third of the plot. */
const NUMBER_ROOM = 70;
/** The height of each group's row in the horizontal ambiguity. */
const ROW_HEIGHT = 24;

/** A report with a verdict keeps narrow plots, because wide ones would need a third page. */
export const hasWidePlots = (design: Design, scenario: Scenario): boolean =>
  groupCount(design) > MOST_GROUPS_AT_HALF_WIDTH && !hasCoverage(scenario);

async function drawn(
  figures: Record<string, FigureMaker>,
  sizeOf: (title: string) => PlotSize,
): Promise<Images> {
  const images: [string, string][] = [];
  for (const [title, figure] of Object.entries(figures))
    images.push([title, await imageOf({ figure, area: null, size: sizeOf(title) }, 'svg')]);
  return images;
}

export function coverageImages(map: UserMap, { schemes, verdict }: Judgement): Promise<Images> {
  const distribution = verdict.standing === 'unserved' ? 'rate' : 'loss';
  const figures: Record<string, FigureMaker> = {
    [mapTitle(map)]: (palette) => mapFigure(map, coloursFor(map)[0], null, palette),
    [`Distribution of the ${distribution}`]: (palette) => distributionFigure(schemes, distribution, palette),
  };
  return drawn(figures, () => ({ width: HALF_WIDTH, height: 350 }));
}

export function designImages(
  design: Design,
  scenario: Scenario,
  cut: Cut,
  profile: ElevationProfile | null,
): Promise<Images> {
  const shownDeg = shownElevationDeg(design, profile ? bulkDeg(profile) : []);
  const figures: Record<string, FigureMaker> = {
    'Beam gain': (palette, { width }) => {
      const { data, layout } = beamGainFigure(
        design,
        shownDeg,
        profile && arrivalShape(profile, shownDeg),
        null,
        palette,
      );
      // The groups' numbers stand over their beams, as many as have room.
      const stride = Math.ceil((NUMBER_ROOM * groupCount(design)) / width);
      return {
        data: (data as Trace[])
          .filter((trace) => trace.mode !== 'text' || (Number(trace.text) - 1) % stride === 0)
          .map((trace) => (trace.name?.startsWith('Group') ? { ...trace, name: undefined } : trace)),
        layout,
      };
    },
    'Side view': (palette, size) => sideViewFigure(design, scenario, palette, size),
    'Vertical ambiguity': (palette, { width }) => cutFigure(design, cut, ['wide'], palette, width),
    'Horizontal ambiguity': (palette, { width }) =>
      withRowLabels(horizontalFigure(design, [], null, palette, width), groupCount(design)),
  };
  // A report without a verdict just fits on one page.
  const height = hasCoverage(scenario) ? 340 : 290;
  if (!hasWidePlots(design, scenario)) return drawn(figures, () => ({ width: HALF_WIDTH, height }));
  const rowsHeight = Math.min(ROW_HEIGHT * groupCount(design), 2 * HALF_WIDTH) + 80;
  return drawn(figures, (title) => ({
    width: 2 * HALF_WIDTH,
    height: title === 'Horizontal ambiguity' ? rowsHeight : 280,
  }));
}
