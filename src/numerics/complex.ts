/** Real and imaginary parts interleaved, as in NumPy's complex128: entry i is at 2i and 2i + 1. */
export type ComplexVector = Float64Array;

export interface Complex {
  re: number;
  im: number;
}

export function complexZeros(length: number): ComplexVector {
  return new Float64Array(2 * length);
}

export function power({ re, im }: Complex): number {
  return re * re + im * im;
}

/** Σ |x|² */
export function totalPower(values: readonly Complex[]): number {
  let total = 0;
  for (const { re, im } of values) total += re * re + im * im;
  return total;
}

export function polar(magnitude: number, phase: number): Complex {
  return { re: magnitude * Math.cos(phase), im: magnitude * Math.sin(phase) };
}

export function multiply(a: Complex, b: Complex): Complex {
  return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re };
}

/** ‖x‖² */
export function energy(x: ComplexVector): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += x[i] * x[i];
  return sum;
}

/** aᴴb, or its part between two offsets into the arrays. */
export function innerProduct(a: ComplexVector, b: ComplexVector, from = 0, to = a.length): Complex {
  let re = 0;
  let im = 0;
  for (let i = from; i < to; i += 2) {
    re += a[i] * b[i] + a[i + 1] * b[i + 1];
    im += a[i] * b[i + 1] - a[i + 1] * b[i];
  }
  return { re, im };
}

/** x ← x + factor · y */
export function addScaled(x: ComplexVector, factor: number, y: ComplexVector): void {
  for (let i = 0; i < x.length; i++) x[i] += factor * y[i];
}

/** x[i] ← x[i] · y[i] */
export function multiplyEach(x: ComplexVector, y: ComplexVector): void {
  for (let i = 0; i < x.length; i += 2) {
    const re = x[i] * y[i] - x[i + 1] * y[i + 1];
    x[i + 1] = x[i] * y[i + 1] + x[i + 1] * y[i];
    x[i] = re;
  }
}

/** out[i] = exp(j(i − c)·step), where c is the middle index. Each half is the other's conjugate. */
export function fillCentredPhasors(out: ComplexVector, step: number): ComplexVector {
  const halfRe = Math.cos(step / 2);
  const halfIm = Math.sin(step / 2);
  const stepRe = 1 - 2 * halfIm * halfIm;
  const stepIm = 2 * halfRe * halfIm;
  const hasMiddle = out.length % 4 === 2;
  let re = hasMiddle ? 1 : halfRe;
  let im = hasMiddle ? 0 : halfIm;
  for (let up = 2 * (out.length >> 2), down = out.length - 2 - up; down >= 0; up += 2, down -= 2) {
    out[down] = out[up] = re;
    out[down + 1] = -im;
    out[up + 1] = im;
    const next = re * stepRe - im * stepIm;
    im = re * stepIm + im * stepRe;
    re = next;
  }
  return out;
}

/** out[i] = exp(j(start + i·step)), by repeated rotation. */
export function fillPhasors(out: ComplexVector, step: number, start = 0): ComplexVector {
  const stepRe = Math.cos(step);
  const stepIm = Math.sin(step);
  let re = Math.cos(start);
  let im = Math.sin(start);
  for (let i = 0; i < out.length; i += 2) {
    out[i] = re;
    out[i + 1] = im;
    const next = re * stepRe - im * stepIm;
    im = re * stepIm + im * stepRe;
    re = next;
  }
  return out;
}
