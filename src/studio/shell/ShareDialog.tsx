import { type ReactNode, useEffect, useMemo, useState } from 'react';
import { attempt } from '../../design/input-error.ts';
import { modelOf } from '../../scenario/channel-models.ts';
import { toSavedParts } from '../../scenario/settle.ts';
import { toShareFragment } from '../../documents/share-link.ts';
import { useDesign, useScenario } from '../workspace/use-workspace.ts';
import { PageDialog } from '../workspace/PageDialog.tsx';

/** Some mail and chat programs cut a longer link. */
const SAFE_LENGTH = 2000;

function SharedLink({ link, fileName }: { link: string; fileName?: string }): ReactNode {
  const [copied, setCopied] = useState<string | null>(null);
  useEffect(() => {
    // Without a secure origin there is no clipboard at all.
    Promise.resolve()
      .then(() => navigator.clipboard.writeText(link))
      .then(
        () => setCopied(link),
        () => setCopied(null),
      );
  }, [link]);
  return (
    <>
      <input
        aria-label="Link"
        className="field"
        readOnly
        autoFocus
        value={link}
        onFocus={({ target }) => target.select()}
      />
      <p role="status" className="text-muted text-xs wrap-anywhere">
        <b className="text-ink font-semibold">{copied === link ? 'Copied.' : 'Copy this link.'}</b> It holds
        the design and its scenario, and nothing is sent anywhere. It opens for anyone who can reach{' '}
        {location.host}.{fileName && ` It names ${fileName} but does not hold it, so send that file too.`}
        {link.length > SAFE_LENGTH && ' Some programs cut so long a link: a file is safer.'}
      </p>
    </>
  );
}

function Contents(): ReactNode {
  const design = useDesign();
  const scenario = useScenario();
  const fragment = useMemo(
    () => attempt(() => toShareFragment({ ...design, scenario: toSavedParts(scenario) })),
    [design, scenario],
  );
  return fragment.ok ? (
    <SharedLink
      link={new URL(fragment.value, location.href).href}
      fileName={modelOf(scenario.channel).file?.name}
    />
  ) : (
    <p className="text-bad">{fragment.message}</p>
  );
}

export function ShareDialog(): ReactNode {
  return (
    <PageDialog title="Share this design" className="max-w-110">
      <Contents />
    </PageDialog>
  );
}
