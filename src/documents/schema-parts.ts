// The small schemas that most documents share. Each message says what is expected, as `conforming` needs.

import * as z from 'zod';

export const number = z.number('a number');
export const text = z.string('text');
export const shardSchema = z.object({ index: number, count: number }, 'an object');
