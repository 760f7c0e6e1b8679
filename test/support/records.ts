// The browser's database holds Blobs, buffers and typed arrays. In a fixture these are { "Blob": its text },
// { "ArrayBuffer": its text } and { "Float32Array": its numbers, with null for NaN }.

import { fixture } from './designs.ts';

function revived(_key, value) {
  if (value?.Blob) return new Blob([value.Blob]);
  if (value?.ArrayBuffer) return new TextEncoder().encode(value.ArrayBuffer).buffer;
  return value?.Float32Array ? Float32Array.from(value.Float32Array, (each) => each ?? NaN) : value;
}

export const storedFixture = (name) => JSON.parse(fixture(name), revived);
