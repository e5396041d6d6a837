import { Check, Copy, ExternalLink } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import type { Holder } from '../../server/api.ts';
import { isRevoked, linkFor, reissue, revoke } from '../../store/publishing/links.ts';
import type { Sharing } from '../../store/publishing/sharing.ts';
import { Banner } from '../controls/Banner.tsx';
import { Button } from '../controls/Button.tsx';
import { editor } from '../editor.ts';
import { qrCodeOf } from './link-cards.ts';
import { useRequest } from './use-request.ts';

const USES: Record<Holder['role'], string> = {
  crew: 'Whoever has this link sees this crew’s tasks, and reports on them.',
  view: 'Whoever has this link sees all crews’ tasks, and can change nothing.',
  planner:
    'Keep this link somewhere safe, and to yourself. It opens the plan with all your rights on another computer, or after this browser has lost its data.',
};

function LinkField({ link, isOpenable }: { link: string; isOpenable: boolean }): ReactNode {
  const field = useRef<HTMLInputElement>(null);
  const [isCopied, setIsCopied] = useState(false);
  function copy(): void {
    field.current?.select();
    // Plain http has no `navigator.clipboard`.
    setIsCopied(document.execCommand('copy'));
  }
  return (
    <div className="share-row">
      <input
        ref={field}
        className="input"
        aria-label="Link"
        readOnly
        value={link}
        onFocus={({ target }) => target.select()}
      />
      <Button onClick={copy}>
        {isCopied ? <Check size={14} /> : <Copy size={14} />} {isCopied ? 'Copied' : 'Copy'}
      </Button>
      {isOpenable && (
        <a className="button" href={link} target="_blank" rel="noreferrer">
          <ExternalLink size={14} /> Open
        </a>
      )}
    </div>
  );
}

export function LinkDetails(props: { sharing: Sharing; holder: Holder; name: string }): ReactNode {
  const { sharing, holder, name } = props;
  const { failure, run } = useRequest();
  const [link, isEnded] = [linkFor(editor.host, sharing, holder), isRevoked(sharing, holder)];
  const ifSure = (work: () => Promise<void>): unknown =>
    (isEnded || editor.host.confirm(`The present link for “${name}” will stop working. Go on?`)) && run(work);
  return (
    <div className="share">
      {link && holder.role !== 'planner' && (
        <img
          className="qr-code"
          alt={`QR code for ${name}`}
          src={`data:image/svg+xml,${encodeURIComponent(qrCodeOf(link))}`}
        />
      )}
      {link ? (
        <>
          <p className="muted">{USES[holder.role]}</p>
          <LinkField key={link} link={link} isOpenable={holder.role !== 'planner'} />
        </>
      ) : (
        <p className="muted">
          {isEnded
            ? 'This link is revoked.'
            : 'This link was made in another browser. It still works, but the server cannot show a link twice.'}
        </p>
      )}
      <div className="share-row">
        <Button onClick={() => ifSure(() => reissue(editor, holder))}>Make a new link</Button>
        {holder.role !== 'planner' && !isEnded && (
          <Button onClick={() => ifSure(() => revoke(editor, holder))}>Revoke</Button>
        )}
      </div>
      {failure && <Banner tone="error">{failure}</Banner>}
    </div>
  );
}
