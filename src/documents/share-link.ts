// A design in a URL's fragment, which a browser never sends: #design=1.<Base64url of the zlib of its file>.

import { zlibSync } from 'fflate';
import { attempt, InputError } from '../design/input-error.ts';
import type { SavedDesign } from '../scenario/scenario.ts';
import { fromBase64, toBase64 } from '../encoding/base64.ts';
import { hasZlibChecksum, inflateStart, zlibStream } from '../encoding/inflate.ts';
import { designIn, type ParsedDesign, toDesignFile } from './design-file.ts';
import { documentIn } from './document-json.ts';

const PREFIX = '#design=';
const VERSION = 1;
/** The largest design's file has 0.4 MB. */
const MOST_BYTES = 2 ** 20;

export const isShareFragment = (fragment: string): boolean => fragment.startsWith(PREFIX);

function checkSize(bytes: number): void {
  if (bytes > MOST_BYTES)
    throw new InputError('The design is past a link’s limit of 1 MB. Send it as a file.');
}

export function toShareFragment(design: SavedDesign): string {
  const file = new TextEncoder().encode(JSON.stringify(toDesignFile(design)));
  checkSize(file.length);
  const coded = toBase64(zlibSync(file, { level: 9 }))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replaceAll('=', '');
  return `${PREFIX}${VERSION}.${coded}`;
}

export function parseShareFragment(fragment: string): ParsedDesign {
  // Mail and chat programs take a sentence's punctuation into a link.
  const [, version, coded = ''] = /^(\d+)\.([\w-]*)/.exec(fragment.slice(PREFIX.length)) ?? [];
  if (Number(version) > VERSION) {
    throw new InputError(
      `It has version ${version}, newer than the ${VERSION} that this Beam Studio reads. Update Beam Studio.`,
    );
  }
  checkSize(0.75 * coded.length);
  const packed = fromBase64(coded.replaceAll('-', '+').replaceAll('_', '/')) ?? new Uint8Array();
  const inflated = attempt(() => inflateStart(zlibStream(packed), MOST_BYTES + 1));
  if (inflated.ok) checkSize(inflated.value.length);
  if (!inflated.ok || !hasZlibChecksum(packed, inflated.value))
    throw new InputError(
      'It is cut short or damaged. Copy the whole link again, or ask for the design as a file.',
    );
  return designIn(documentIn(inflated.value));
}
