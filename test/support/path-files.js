// Path lists as other tools write them.

import { Buffer } from 'node:buffer';
import { zipSync } from 'fflate';

/** Paths are [azimuth, elevation, power in dB, phase]. */
export const table = (paths) => ['azimuth_deg,elevation_deg,power_db,phase_deg', ...paths].join('\n');

/** A line of NIST's qdOutput.json, from each step's paths as the receiver sees them. */
export function qdLink(tx, rx, steps) {
  const each = (figure) => steps.map((paths) => paths.map(figure));
  return JSON.stringify({
    TX: tx,
    RX: rx,
    PAA_TX: 0,
    PAA_RX: 0,
    Delay: each(() => 1e-7),
    Gain: each((path) => path[2]),
    Phase: each((path) => (-path[3] * Math.PI) / 180),
    AODEL: each((path) => 90 + path[1]),
    AODAZ: each((path) => path[0] + 180),
    AOAEL: each((path) => 90 - path[1]),
    AOAAZ: each((path) => (path[0] + 360) % 360),
  });
}

/** Wireless InSite's .paths.p2m, from each receiver's paths. Older files have no phases. */
export function p2m(receivers, hasPhases = true) {
  const pathLines = ([azimuth, elevation, power, phase], index) => [
    [
      index + 1,
      index,
      power,
      ...(hasPhases ? [phase] : []),
      '0.15E-06',
      90 - elevation,
      azimuth,
      85,
      170,
    ].join('  '),
    `Tx-${'R-'.repeat(index)}Rx`,
    ...new Array(index + 2).fill(' 0.0000000E+00  0.0000000E+00  0.1000000E+02'),
  ];
  return [
    '# Receiver Set: street',
    receivers.length,
    ...receivers.flatMap((paths, index) => [
      `  ${index + 1}  ${paths.length}`,
      ...(paths.length > 0 ? [' -78.90  0.16E-06  0.90E-08'] : []),
      ...paths.flatMap(pathLines),
    ]),
  ].join('\r\n');
}

/** A bare XLSX file. Numbers are saved as numbers, and anything else as text. */
export function workbook(rows) {
  const cell = (value, column, row) =>
    typeof value === 'number'
      ? `<c r="${String.fromCharCode(65 + column)}${row}"><v>${value}</v></c>`
      : `<c r="${String.fromCharCode(65 + column)}${row}" t="inlineStr"><is><t>${value}</t></is></c>`;
  const body = rows.map(
    (cells, row) =>
      `<row r="${row + 1}">${cells.map((value, column) => cell(value, column, row + 1)).join('')}</row>`,
  );
  const relation = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const files = {
    'xl/workbook.xml': `<workbook xmlns:r="${relation}"><sheets><sheet name="Paths" sheetId="1" r:id="a"/></sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships><Relationship Id="a" Type="${relation}/worksheet" Target="worksheets/s.xml"/></Relationships>`,
    'xl/worksheets/s.xml': `<worksheet><sheetData>${body.join('')}</sheetData></worksheet>`,
  };
  return zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])));
}
