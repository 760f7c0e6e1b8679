// What there is to choose in a file of channels or observations, whether or not it can be read as things stand.

import type { AntennaArray } from '../design/design.ts';
import { fitsIn, misfit } from './matrices/candidates.ts';
import { matrixChoices } from './matrices/choices.ts';
import type { Role } from './matrices/need.ts';
import { pathChoices } from './path-lists/choices.ts';
import type { ProgressListener } from './path-lists/gathering.ts';
import { kindOfChannels } from './channel-kind.ts';
import type { Choices } from './choices.ts';
import type { FileContent } from './file-content.ts';
import { type Reading, withWholeFile } from './reading.ts';

export interface FileOutline extends Choices {
  role: Role;
  /** The roles that the file can have. */
  roles: Role[];
}

/** If the stated columns or axes are refused, the choices are made without them, so that the user can correct them. */
function despiteRefusal(reading: Reading, choicesUnder: (reading: Reading) => Choices): Choices {
  const choices = choicesUnder(reading);
  if (reading.columns && Object.keys(choices.columns).length === 0)
    return despiteRefusal({ ...reading, columns: undefined }, choicesUnder);
  return reading.axes && !choices.axes ? choicesUnder({ ...reading, axes: undefined }) : choices;
}

/** Throws an InputError if no choice could make the file fit the panel. */
export function outlineOf(
  content: FileContent,
  panel: AntennaArray,
  wanted: Role | undefined,
  reading: Reading,
  onProgress?: ProgressListener,
): FileOutline {
  const scope = content.scope();
  const kind = kindOfChannels(content, panel, {});
  const observed = fitsIn(scope, panel, 'observations', {});
  const isSure = observed.some(({ isWeak }) => !isWeak);
  const roles: Role[] = [
    ...(kind ? ['channels' as const] : []),
    ...(isSure || (observed.length > 0 && !kind) ? ['observations' as const] : []),
  ];
  if (roles.length === 0) throw misfit(scope, panel, ['channels', 'observations']);
  // With M = 1 or M = 2, an array of y fits h too, or seems to hold two polarizations.
  const isGuess = kind === 'matrix' && fitsIn(scope, panel, 'channels', {}).every(({ isWeak }) => isWeak);
  const role = roles.find((each) => each === wanted) ?? (isSure && isGuess ? 'observations' : roles[0]);
  const isPathList = role === 'channels' && (kindOfChannels(content, panel, reading) ?? kind) === 'paths';
  return {
    role,
    roles,
    ...despiteRefusal(reading, (each) =>
      isPathList
        ? pathChoices(content, withWholeFile(each), onProgress)
        : matrixChoices(content, panel, role, each),
    ),
  };
}
