// The two large libraries, which are loaded only when a file needs one.

import type { Hdf5Library } from './hdf5-session.ts';
import type { WorkbookLibrary } from './workbook.ts';

export const hdf5Library = (): Promise<Hdf5Library> => import('h5wasm');

export const workbookLibrary = async (): Promise<WorkbookLibrary> =>
  (await import('read-excel-file/universal')).default;
