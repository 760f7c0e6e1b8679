import type { ReactNode } from 'react';
import { Hint } from './Hint.tsx';

export function HintedHeading({ heading, about }: { heading: string; about: string }): ReactNode {
  return (
    <th scope="col">
      <Hint text={about}>{heading}</Hint>
    </th>
  );
}
