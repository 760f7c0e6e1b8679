// The WebAssembly module, in AssemblyScript. Its memory holds only what machine.ts has put there for the work at hand.

export * from './grid';
export * from './maps';
export * from './outer-products';
export { addTapsToSpectrum, blendTaps, spectrumToTaps, useTaps } from './taps';
export * from './band-paths';
export * from './sweep';
export * from './aim';
