import { DEEPMIMO_3, DEEPMIMO_4, DEEPMIMO_FROM_AODT, DEEPMIMO_FROM_SIONNA } from './deepmimo.ts';
import { WIRELESS_INSITE } from './insite.ts';
import { MATLAB_CDL, MATLAB_RAYS } from './matlab.ts';
import { NIST_QD, NS3_MMWAVE } from './nist-qd.ts';
import { NYUSIM } from './nyusim.ts';
import { QUADRIGA, QUADRIGA_CHANNEL, QUADRIGA_LIB } from './quadriga.ts';
import { RAYMOBTIME } from './raymobtime.ts';
import { SIONNA } from './sionna.ts';
import type { Tool } from './tool.ts';
import { TR_38901 } from './tr38901.ts';
import { WINPROP } from './winprop.ts';

/** A new tool is a file beside this one, and an entry here. */
export const TOOLS: readonly Tool[] = [
  DEEPMIMO_FROM_AODT,
  DEEPMIMO_FROM_SIONNA,
  DEEPMIMO_4,
  DEEPMIMO_3,
  SIONNA,
  QUADRIGA,
  QUADRIGA_CHANNEL,
  QUADRIGA_LIB,
  TR_38901,
  MATLAB_CDL,
  MATLAB_RAYS,
  NIST_QD,
  NS3_MMWAVE,
  RAYMOBTIME,
  WIRELESS_INSITE,
  WINPROP,
  NYUSIM,
];
