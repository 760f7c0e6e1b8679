import { type Design, groupCount } from '../../design/design.ts';
import type { ElevationProfile } from '../../channels/elevation-profile.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { sideViewFigure } from '../antenna-view/side-view-figure.ts';
import { horizontalFigure } from '../design-view/ambiguity/horizontal-figure.ts';
import { withRowLabels } from '../design-view/ambiguity/horizontal-rows.ts';
import { cutFigure } from '../design-view/ambiguity/vertical-figures.ts';
import type { Cut } from '../design-view/display-store.ts';
import { arrivalShape, bulkDeg } from '../design-view/elevation/arrival-shape.ts';
import { beamGainFigure, shownElevationDeg } from '../design-view/elevation/beam-gain-figure.ts';
import type { Headline } from '../measuring/live-sweep.ts';
import { imageOf } from '../plots/export-figure.ts';
import type { FigureMaker } from '../plots/figure.ts';

/** At half the page's width, the text is about 7 points high. */
const IMAGE_SIZE = { width: 560, height: 400 };
/** The rates and their notes leave less height, and a taller picture would shrink its text. */
const LOW_IMAGE_SIZE = { ...IMAGE_SIZE, height: 310 };

/** SVG pictures, as data addresses, by their titles. */
export async function reportImages(
  design: Design,
  scenario: Scenario,
  cut: Cut,
  profile: ElevationProfile | null,
  headline: Headline,
): Promise<[title: string, address: string][]> {
  const shownDeg = shownElevationDeg(design, profile ? bulkDeg(profile) : []);
  const figures: Record<string, FigureMaker> = {
    'Beam gain': (palette) => {
      const { data, layout } = beamGainFigure(
        design,
        shownDeg,
        profile && arrivalShape(profile, shownDeg),
        null,
        palette,
      );
      // The groups' numbers stand over their beams.
      return {
        data: data.map((trace) => (trace.name?.startsWith('Group') ? { ...trace, name: undefined } : trace)),
        layout,
      };
    },
    'Side view': (palette, size) => sideViewFigure(design, scenario, palette, size),
    'Vertical ambiguity': (palette, { width }) => cutFigure(design, cut, ['wide'], palette, width),
    'Horizontal ambiguity': (palette, { width }) =>
      withRowLabels(horizontalFigure(design, [], null, palette, width), groupCount(design)),
  };
  const size = headline === 'lossDb' ? LOW_IMAGE_SIZE : IMAGE_SIZE;
  const images: [string, string][] = [];
  for (const [title, figure] of Object.entries(figures))
    images.push([title, await imageOf({ figure, area: null, size }, 'svg')]);
  return images;
}
