import { type InputHTMLAttributes, type ReactNode, useState } from 'react';
import { Focusable } from 'react-aria-components';
import type { NumberKey } from '../../scenario/settings.ts';
import { WithTooltip } from '../controls/Hint.tsx';

const ABOUT: Record<NumberKey, string> = {
  snrDb:
    'The signal-to-noise ratio at one antenna, on one pilot subcarrier. Under a link budget, it is what power control aims for.',
  paths: 'How many paths each user has, the direct one included.',
  kFactorDb: 'The direct path’s power over that of all the other paths together.',
  phaseErrorDeg: 'Each element’s calibration error in phase, as a root mean square.',
  gainErrorDb: 'Each element’s calibration error in gain, as a root mean square.',
  marginDeg: 'How far beyond the outer edges the estimators expect paths.',
  pilots: 'How many subcarriers of the sounding symbol carry a pilot. They lie evenly over the bandwidth.',
  bandwidthMhz: 'The band that the pilot subcarriers span. A wider band resolves closer delays.',
  delaySpreadNs: 'The root mean square spread of the paths’ delays.',
  carrierGhz:
    'The centre frequency. It sets a cell’s path loss, and how far the beams squint across the band.',
  tiltDeg: 'How far the panel is tilted down mechanically.',
  siteDistanceM: 'The distance between neighbouring sites, which sets the size of the sector.',
  mastHeightM: 'The panel’s height above the ground.',
  indoorShare: 'The share of the users who are indoors, from 0 to 1.',
  highLossShare: 'The share of the indoor users who are behind high-loss walls, such as coated glass.',
  userPowerDbm: 'The most power that a user can send, over all its pilot subcarriers together.',
  noiseFigureDb: 'How far the base station’s receiver raises the thermal noise.',
  shifterLossDb: 'The insertion loss of phase shifters that can switch between beams.',
  subcarrierKhz: 'The subcarrier spacing, which is each pilot subcarrier’s noise bandwidth.',
};

interface SettingFieldProps extends InputHTMLAttributes<HTMLInputElement> {
  setting: NumberKey;
  label: string;
}

/** A field that explains its term on hover and on focus. Unlike a `Hint`, it adds no stop for the Tab key. */
export function SettingField({ setting, label, ...input }: SettingFieldProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <label className="grid min-w-0 gap-0.5">
      <span
        className="text-muted decoration-edge cursor-help truncate text-xs underline decoration-dotted underline-offset-2"
        onMouseEnter={() => setOpen(true)}
        onMouseLeave={() => setOpen(false)}
      >
        {label}
      </span>
      <WithTooltip text={ABOUT[setting]} offset={22} isOpen={isOpen} onOpenChange={setOpen}>
        <Focusable>
          <input aria-label={label} className="field" {...input} />
        </Focusable>
      </WithTooltip>
    </label>
  );
}
