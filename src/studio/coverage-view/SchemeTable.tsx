import type { ReactNode } from 'react';
import { fixed } from '../../design/wording.ts';
import { FIGURES } from '../../experiments/measures.ts';
import { Hint } from '../controls/Hint.tsx';
import { SCHEME_NAMES, type Schemes } from './coverage.ts';
import { type SchemeRow, schemeRows, TABLED_FIGURES } from './scheme-rows.ts';

const HEADINGS: Record<(typeof TABLED_FIGURES)[number], string> = {
  lossDb: 'Mean',
  lossMedianDb: 'Median',
  loss90Db: '90%',
  rate: 'Mean',
  edgeRate: 'Cell edge',
};

const ABOUT_SYMBOLS =
  'How many symbols it takes to sound all these users. Under tracking, users on different tilts cannot share a symbol.';

const ABOUT_SCHEMES: Record<SchemeRow['key'], string> = {
  fixed:
    'One beam on every column sounds and serves everybody. Its tilt is the best one for the scenario’s users.',
  swept: 'Four tilts are sounded in turn, and each user is served from the symbol that hears it best.',
  tracked: 'Each user is sounded on its own best tilt, as if earlier reports had found that without error.',
  design: 'Each group of columns has its own narrow beam, so one symbol sounds all users.',
  perfect: 'The same hardware, if each user’s channel were known without any sounding.',
};

/** On paper the terms have no tooltips. */
export function SchemeTable({ schemes, isPrinted }: { schemes: Schemes; isPrinted?: boolean }): ReactNode {
  const term = (words: string, about: string): ReactNode =>
    isPrinted ? words : <Hint text={about}>{words}</Hint>;
  return (
    <table
      aria-label="The design and its rivals"
      className={`figures max-sm:text-xs ${isPrinted ? 'text-xs [&_tbody_tr]:h-4.5' : 'low:[&_tbody_tr]:h-5'}`}
    >
      <thead>
        <tr>
          <td colSpan={2} />
          <th scope="colgroup" colSpan={3} className="pb-0!">
            <span className="ml-1.5 block sm:ml-3 border-b text-center">Beamforming loss (dB)</span>
          </th>
          <th scope="colgroup" colSpan={2} className="pb-0!">
            <span className="ml-1.5 block sm:ml-3 border-b text-center">Rate (bit/s/Hz)</span>
          </th>
        </tr>
        <tr>
          <td />
          <th scope="col">{term('Symbols', ABOUT_SYMBOLS)}</th>
          {TABLED_FIGURES.map((key) => (
            <th key={key} scope="col" className="pl-1 sm:w-[13%]">
              {term(HEADINGS[key], FIGURES[key].about)}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {schemeRows(schemes).map((row) => (
          <tr key={row.key} className={row.key === 'design' ? 'font-semibold' : ''}>
            <th scope="row" className={row.key === 'design' ? 'font-semibold' : 'font-normal'}>
              {term(SCHEME_NAMES[row.key], ABOUT_SCHEMES[row.key])}
            </th>
            <td>{fixed(row.symbols, 0)}</td>
            {TABLED_FIGURES.map((key) => (
              <td key={key}>{fixed(row[key], FIGURES[key].decimals)}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
