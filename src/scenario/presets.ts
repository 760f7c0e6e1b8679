// Designs to start from. A study also has its scenario, and beams that suit its users.

import { withoutUndefined } from '../numerics/collections.ts';
import { createDesign, type DesignOptions } from '../design/create-design.ts';
import { coveredElevationDeg, type Design, evenEdgesDeg, groupCount } from '../design/design.ts';
import { withBeams, withConstraints, withGrouping } from '../design/edits.ts';
import { InputError } from '../design/input-error.ts';
import { checked } from '../design/validation.ts';
import { listed } from '../design/wording.ts';
import type { SavedDesign, ScenarioParts } from './scenario.ts';

/** A grouping is written as one digit for each column. */
function panel(name: string, digits: string, options: DesignOptions): Design {
  const grouping = [...digits].map(Number);
  const plain = createDesign({ ...options, columns: grouping.length, groups: Math.max(...grouping) });
  return { ...withGrouping(plain, grouping), name };
}

/** A study's grouping is chosen for its beamforming loss, and gives up some resolution for that. */
const STUDY_SRL_SLACK = 1.6;

const study = (design: Design, elevationEdgesDeg: number[], scenario: ScenarioParts): SavedDesign => ({
  ...withConstraints(withBeams(design, { elevationEdgesDeg }), { srlSlack: STUDY_SRL_SLACK }),
  scenario,
});

const sized = (rows: number, subarraySize: number, vertical: number): DesignOptions => ({
  rows,
  subarraySize,
  spacing: { vertical },
});
const MACRO = { polarizations: 2, element: 'tr38901' } as const;

/**
 * The groupings of these examples and of the real panels are the EDA's. The last two real panels have the groupings
 * with the lowest PSL instead.
 */
export const EXAMPLES = {
  paper: panel('Paper’s array', '3441112233333311112233111222222224333333444444111121444444222113', {}),
  small: panel('Small array', '1222222211111112', sized(24, 6, 0.5)),
};

/** The macro panels are quoted from 3GPP's 6G evaluation assumptions, at second hand. The street is ours. */
export const STUDIES = {
  '3.5-ghz-macro': study(
    panel('3.5 GHz macro', '21221212', { ...sized(12, 3, 0.8), ...MACRO }),
    [-20, -8, 4],
    {
      channel: 'uma',
      carrierGhz: 3.5,
    },
  ),
  '7-ghz-macro': study(
    panel('7 GHz macro', '2132311232123312', { ...sized(24, 6, 0.8), ...MACRO }),
    [-11.5, -6.5, -1.5, 3.5],
    { channel: 'uma', carrierGhz: 7 },
  ),
  street: study(
    panel(
      'The paper’s array in a street',
      '3232333231123233233133212212332231221233333323313223113332323333',
      {
        element: 'tr38901',
      },
    ),
    [-24, -15, -7.5, 0],
    { channel: 'umi', carrierGhz: 28, indoorShare: 0, subcarrierKhz: 120, noiseFigureDb: 7 },
  ),
};

/** Each preset models one polarization of its panel. */
export const REAL_PANELS = {
  // A common mid-band radio with 192 elements and 64 chains.
  '5g-panel': panel('5G panel', '21221121', sized(12, 3, 0.7)),
  // These sizes are quoted from 3GPP evaluations at second hand.
  '8x8-panel': panel('8 × 8 panel', '21221121', sized(8, 4, 0.8)),
  '8x12-panel': panel('8 × 12 panel', '21221121', sized(12, 3, 0.8)),
  '16x24-panel': panel('16 × 24 panel', '3112213122332312', sized(24, 6, 0.8)),
  '16x64-panel': panel('16 × 64 panel', '2211221112122121', sized(64, 4, 0.5)),
};

/** All presets, by their names on the command line. */
export const PRESETS: Record<string, SavedDesign> = { ...EXAMPLES, ...STUDIES, ...REAL_PANELS };

const lettersOf = (name: string): string =>
  name
    .toLowerCase()
    .replaceAll('×', 'x')
    .replace(/[^a-z\d]/g, '');

function presetNamed(name: string): SavedDesign {
  const found = Object.entries(PRESETS).find(([key, design]) =>
    [key, design.name].some((each) => lettersOf(each) === lettersOf(name)),
  );
  if (found) return found[1];
  throw new InputError(
    `There is no preset “${name}”. Choose ${listed(Object.keys(PRESETS), 'or')}.`,
    'preset',
  );
}

/** The options for a new design. */
export interface NewDesignOptions extends DesignOptions {
  /** One of the studio's, by its key or its title. It brings its scenario, and the other options change its design. */
  preset?: string;
}

/** A preset keeps its edges unless G changes, and its grouping unless the columns, G or the pattern do. */
export function newDesign({ preset: name, ...options }: NewDesignOptions): SavedDesign {
  if (name === undefined) return createDesign(options);
  const preset = presetNamed(name);
  const { array, grouping } = createDesign({
    ...preset.array,
    groups: groupCount(preset),
    // Contiguous groups would undo what makes the preset suit its users.
    pattern: 'random',
    ...withoutUndefined(options),
    spacing: { ...preset.array.spacing, ...withoutUndefined(options.spacing ?? {}) },
  });
  const groups = options.groups ?? groupCount(preset);
  const keepsEdges = groups === groupCount(preset);
  const keepsGrouping = keepsEdges && array.columns === preset.array.columns && !options.pattern;
  const elevationEdgesDeg = keepsEdges
    ? preset.beams.elevationEdgesDeg
    : evenEdgesDeg(coveredElevationDeg(preset), groups);
  return checked({
    ...preset,
    array,
    beams: { ...preset.beams, elevationEdgesDeg },
    grouping: keepsGrouping ? preset.grouping : grouping,
  });
}
