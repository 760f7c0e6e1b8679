// Refusals that several readers make.

import { InputError } from '../../design/input-error.ts';

export const damaged = (cause: string): InputError =>
  new InputError(`${cause}, so the file is damaged or cut short. Save or copy it again.`);

export const emptyFile = (): InputError => new InputError('The file is empty. Save or export it again.');
