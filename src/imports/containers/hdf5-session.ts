// Keeps a damaged file from doing harm through the HDF5 library. Its file system is in memory, so a file cannot make
// it read another.

import type * as H5 from 'h5wasm';
import { InputError } from '../../design/input-error.ts';
import { damaged } from '../../encoding/refusals.ts';

export type Hdf5Library = typeof H5;

/** Lets the library allocate this many bytes for data, beyond what its own tables need. */
export type Allowance = (bytes: number) => void;

const OWN_BYTES = 2 ** 27;
const PAGE_BYTES = 2 ** 16;

/**
 * The library allocates without end where a file's lists run in a circle, or a chunk inflates past its size. It has
 * no setting for a limit, so while it works its requests for memory are refused here. Nothing else runs meanwhile.
 */
function withMemoryLimit<T>(base: number, work: (allow: Allowance) => T): T {
  const { prototype } = WebAssembly.Memory;
  const grow = Reflect.get(prototype, 'grow');
  let most = base;
  prototype.grow = function (this: WebAssembly.Memory, pages: number): number {
    if (this.buffer.byteLength + pages * PAGE_BYTES > most) throw new RangeError('The limit is reached.');
    return grow.call(this, pages);
  };
  try {
    return work((bytes) => {
      most = Math.max(most, base + bytes);
    });
  } finally {
    prototype.grow = grow;
  }
}

let filesOpened = 0;
/** After a WebAssembly trap, the library's memory may be corrupt, so no further file is read. */
let hasTrapped = false;

export async function withHdf5File<T>(
  library: Hdf5Library,
  bytes: Uint8Array,
  read: (file: H5.File, allow: Allowance) => T,
): Promise<T> {
  const { FS } = await library.ready;
  if (hasTrapped)
    throw new InputError('A damaged file has stopped the HDF5 reader. Leave that file out, and start again.');
  // The library may still hold an earlier file that failed, and would take one of the same name for it.
  const path = `/${filesOpened++}.h5`;
  FS.writeFile(path, bytes);
  try {
    return withMemoryLimit(library.Module.HEAPU8.length + OWN_BYTES + bytes.length, (allow) => {
      library.Module.activate_throwing_error_handler();
      const file = new library.File(path, 'r');
      try {
        return read(file, allow);
      } finally {
        file.close();
      }
    });
  } catch (error) {
    hasTrapped = error instanceof WebAssembly.RuntimeError;
    throw error instanceof InputError ? error : damaged('The HDF5 structure cannot be read');
  } finally {
    FS.unlink(path);
  }
}
