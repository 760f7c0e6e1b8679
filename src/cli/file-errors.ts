import { describeInFile, InputError } from '../design/input-error.ts';
import { flagsThatSettle, Unsettled } from '../imports/doubt.ts';

export const SYSTEM_ERRORS: Record<string, string> = {
  ENOENT: 'There is no such file or folder. Check the path.',
  ENOTDIR: 'Part of the path is not a folder. Check the path.',
  EISDIR: 'This is a folder. Name a file.',
  EACCES: 'Permission is denied. Check its permissions, or use another place.',
  EROFS: 'The file system is read-only. Use another place.',
  EFBIG: 'The file has reached the limit on its size. Raise that limit (ulimit -f), or use another place.',
  ENOSPC: 'The disk is full. Free some space, or use another place.',
};

/** Runs `work`, and puts the file's name on whatever goes wrong. */
export async function about<T>(file: string, work: () => T | Promise<T>): Promise<T> {
  if (file === '') throw new InputError('A file’s name is empty. Check the arguments.');
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError)
      throw new InputError(
        describeInFile(file, error) + flagsThatSettle(error instanceof Unsettled ? error.settings : []),
      );
    const { code, syscall, message } = error as NodeJS.ErrnoException;
    if (code && syscall) throw new InputError(`${file}: ${SYSTEM_ERRORS[code] ?? message}`);
    throw error;
  }
}
