// Types do not bind a JavaScript caller, so each argument is held against a schema. A schema's messages say what it
// expects, as in "a number".

import { closest, distance } from 'fastest-levenshtein';
import type * as z from 'zod';
import { InputError } from '../design/input-error.ts';
import { listed } from '../design/wording.ts';
import { refusedSetting } from '../scenario/setting-checks.ts';
import { SETTINGS } from '../scenario/settings.ts';
import { fieldOf, sectionsOf } from '../documents/document.ts';

const LONGEST_SHOWN = 40;
/** Of a name's letters. A name that differs in more is another word, and no misspelling. */
const MOST_CHANGED_SHARE = 0.5;

/** As in "Promise" or "Uint8Array". Unlike `instanceof`, it also holds for another realm's objects. */
export const classOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

export const isPlainObject = (value: unknown): value is Record<string, unknown> =>
  classOf(value) === 'Object';

function describe(value: unknown): string {
  if (typeof value === 'string')
    return `the text “${value.length > LONGEST_SHOWN ? `${value.slice(0, LONGEST_SHOWN)}…` : value}”`;
  if (typeof value === 'number' || typeof value === 'boolean' || value === null) return String(value);
  const kind = Array.isArray(value) ? 'list' : isPlainObject(value) ? 'object' : classOf(value);
  return `${/^[AEIOo]/.test(kind) ? 'an' : 'a'} ${kind}`;
}

function wrongKind(field: string, expected: string, value: unknown): InputError {
  if (value === undefined) return new InputError(`${field} is missing. Give ${expected}.`, field);
  const cure = classOf(value) === 'Promise' ? ' Put await before the call that gave it.' : '';
  return new InputError(`${field} must be ${expected}, not ${describe(value)}.${cure}`, field);
}

/** The known name that was probably meant, if there is one. A name such as `tilt` lacks only its unit. */
function nearestName(name: string, known: readonly string[]): string | undefined {
  const wanted = name.toLowerCase();
  const lowered = known.map((each) => each.toLowerCase());
  const longer = lowered.filter((each) => each.startsWith(wanted));
  const nearest = closest(wanted, longer.length > 0 ? longer : lowered);
  const isNear =
    longer.length > 0 ||
    distance(wanted, nearest) <= MOST_CHANGED_SHARE * Math.max(wanted.length, nearest.length);
  return isNear ? known[lowered.indexOf(nearest)] : undefined;
}

/** A schema would drop an unknown key in silence, and would take a Promise for asynchronous work of its own. */
function checkEntry(field: string, key: string, value: unknown, known: readonly string[]): void {
  if (!known.includes(key)) {
    const meant = nearestName(key, known);
    throw new InputError(
      `${field} is unknown.${meant ? ` Did you mean ${meant}?` : ''} The names there are ${listed(known, 'and')}.`,
      field,
    );
  }
  if (classOf(value) === 'Promise') throw wrongKind(field, 'a value', value);
}

function conformed<T>(name: string, prefix: readonly string[], schema: z.ZodType<T>, value: unknown): T {
  const fieldAt = (path: readonly PropertyKey[]): string => fieldOf([...prefix, ...path]) || name;
  for (const { path, section, known } of sectionsOf(schema, value)) {
    if (!isPlainObject(section)) throw wrongKind(fieldAt(path), 'an object', section);
    for (const [key, part] of Object.entries(section)) checkEntry(fieldAt([...path, key]), key, part, known);
  }
  const result = schema.safeParse(value, { reportInput: true });
  if (result.success) return result.data;
  const issue = result.error.issues[0];
  const field = fieldAt(issue.path);
  if (issue.code === 'custom' && issue.params?.isRefusal)
    throw new InputError(`${field}: ${issue.message}`, field);
  throw wrongKind(field, issue.message, issue.input);
}

/** The argument as the schema reads it, or an InputError that names the place in it. */
export const argument = <T>(name: string, schema: z.ZodType<T>, value: unknown): T =>
  conformed(name, [name], schema, value);

/** Settings that cannot work together are refused by the core, and here get their option's name. */
export function namingOptions<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    const setting = error instanceof InputError && refusedSetting(error);
    if (!setting || error.message.includes(SETTINGS[setting].flag)) throw error;
    throw new InputError(`${setting}: ${error.message}`, setting);
  }
}

/** As `argument`, where each key goes by its own name: an option, or a part of the one design. */
export const keyedArgument = <T>(name: string, schema: z.ZodType<T>, value: unknown): T =>
  conformed(name, [], schema, value);
