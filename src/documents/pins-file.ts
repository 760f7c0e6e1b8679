import * as z from 'zod';
import type { Design } from '../design/design.ts';
import { documentIn } from './document-json.ts';
import { designIn, toDesignFile } from './design-file.ts';
import { conforming, envelope, opened } from './document.ts';

/** A design that is kept to compare others with. */
export interface Pin {
  label: string;
  design: Design;
}

const pinsSchema = z.object({
  pins: z.array(z.object({ label: z.string('text'), design: z.unknown() }, 'an object'), 'a list'),
});

export function parsePins(text: string): Pin[] {
  const { pins } = conforming(pinsSchema, opened(documentIn(text), 'pins'));
  return pins.map(({ label, design }) => ({ label, design: designIn(design).design }));
}

export const serializePins = (pins: readonly Pin[]): string =>
  JSON.stringify({
    ...envelope('pins'),
    pins: pins.map(({ label, design }) => ({ label, design: toDesignFile(design) })),
  });
