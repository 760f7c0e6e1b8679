import type { ReactNode } from 'react';
import { Hint } from './Hint.tsx';

interface PanelProps {
  title: string;
  /** Shown in place of the title, which still names the region. */
  heading?: string;
  /** Explains the title on hover or focus. */
  about?: string;
  /** Shown beside the title, or under it where there is no room. */
  tools?: ReactNode;
  /** One button, which stays in the corner. */
  menu?: ReactNode;
  /** Its figures are still being measured. */
  isBusy?: boolean;
  className?: string;
  children: ReactNode;
}

export function Panel({
  title,
  heading = title,
  about,
  tools,
  menu,
  isBusy,
  className = '',
  children,
}: PanelProps): ReactNode {
  return (
    <section
      aria-label={title}
      aria-busy={isBusy}
      tabIndex={-1}
      className={`bg-surface contain-layout flex min-w-0 flex-col gap-1.5 px-3 pt-2 pb-2.5 -outline-offset-2! ${className}`}
    >
      <div className="flex shrink-0 items-start gap-1">
        <div className="flex min-h-7 min-w-0 flex-1 flex-wrap items-center gap-x-2 gap-y-1">
          <h2 className="mr-auto min-w-0 scroll-mt-4 font-semibold wrap-anywhere">
            {about ? <Hint text={about}>{heading}</Hint> : heading}
          </h2>
          {tools}
        </div>
        {menu}
      </div>
      {children}
    </section>
  );
}
