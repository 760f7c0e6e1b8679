import { listed } from './wording.ts';

/** Input that cannot work. The message names the cause and the cure, and is fit to show to a user. */
export class InputError extends Error {
  override readonly name = 'InputError';
  /** The place in a design file, such as `array.rows`, where there is one. */
  readonly field: string | undefined;

  constructor(message: string, field?: string) {
    super(message);
    this.field = field;
  }
}

export interface Bounds {
  min: number;
  max: number;
}

export function requireWithin(value: number, { min, max }: Bounds, what: string, field?: string): void {
  if (!(value >= min && value <= max)) {
    throw new InputError(`${what} must be from ${min} to ${max}, not ${value}.`, field);
  }
}

export function requireWhole(value: number, { min, max }: Bounds, what: string, field?: string): void {
  if (!(Number.isInteger(value) && value >= min && value <= max)) {
    throw new InputError(`${what} must be a whole number from ${min} to ${max}, not ${value}.`, field);
  }
}

export function requireOneOf(value: string, choices: readonly string[], what: string): void {
  if (!choices.includes(value)) throw new InputError(`${what} must be ${listed(choices, 'or')}.`);
}

export function requireSeed(seed: number): void {
  requireWhole(seed, { min: 0, max: 2 ** 32 - 1 }, 'The seed');
}

/** The error as one message that starts with the file and the field. */
export function describeInFile(fileName: string, { field, message }: InputError): string {
  return field ? `${fileName}: ${field}: ${message}` : `${fileName}: ${message}`;
}

/** A result or a refusal as plain data, which can be stored or sent from a worker. */
export type Outcome<T> = { ok: true; value: T } | { ok: false; message: string };

export function attempt<T>(work: () => T): Outcome<T> {
  try {
    return { ok: true, value: work() };
  } catch (error) {
    if (error instanceof InputError) return { ok: false, message: error.message };
    throw error;
  }
}

/** Why the work was refused, or null if it was done. */
export function refusalOf(work: () => void): string | null {
  const outcome = attempt(work);
  return outcome.ok ? null : outcome.message;
}
