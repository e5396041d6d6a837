import { useId, useState, type ReactNode } from 'react';
import { SERVER_TAG } from '../../server/api.ts';
import { RequestError } from '../../server/client.ts';
import { share } from '../../store/publishing/publish.ts';
import { Banner } from '../controls/Banner.tsx';
import { Button } from '../controls/Button.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { CrewOffer } from '../crews/CrewOffer.tsx';
import { editor, useEditor } from '../editor.ts';
import { LinksDialog } from './LinksDialog.tsx';
import { useRequest } from './use-request.ts';
import './publishing.css';

const TITLE = 'Share with the crews’ phones';
const PURPOSE =
  'Each crew gets a live page with its own windows, and reports its starts, finishes and delays from there.';
const WRONG_TOKEN = 'That is not this server’s admin token.';

async function shareWith(token: string): Promise<void> {
  // A header cannot hold other letters, and sending them would look like a server that is down.
  if (!/^[ -~]+$/.test(token)) throw new Error(WRONG_TOKEN);
  await share(editor, token).catch((error) => {
    throw error instanceof RequestError && [401, 403].includes(error.status) ? new Error(WRONG_TOKEN) : error;
  });
}

function FirstPublish({ onClose }: { onClose: () => void }): ReactNode {
  const [token, setToken] = useState('');
  const { isBusy, failure, run } = useRequest();
  const wasShared = useEditor(({ plan }) => plan.sharing !== undefined);
  const form = useId();
  const footer = (
    <Button look="primary" type="submit" form={form} disabled={!token.trim()}>
      {isBusy ? 'Publishing…' : 'Publish and get the links'}
    </Button>
  );
  return (
    <Dialog title={TITLE} width={460} footer={footer} onClose={onClose}>
      <form
        id={form}
        className="share"
        onSubmit={(event) => {
          event.preventDefault();
          run(() => shareWith(token.trim()));
        }}
      >
        <p>{PURPOSE}</p>
        {wasShared && (
          <Banner tone="info">
            This is a copy of a plan that was shared. Its planner’s link opens that one, with the crews’ links
            as they are. Publishing here starts afresh.
          </Banner>
        )}
        <label>
          Admin token
          <input
            className="input"
            type="password"
            autoComplete="off"
            autoFocus
            value={token}
            onChange={({ target }) => setToken(target.value)}
          />
        </label>
        <p className="muted">
          Whoever runs <code>leeway serve</code> has it. It is needed only this once, and is not kept.
        </p>
        <CrewOffer />
        {failure && <Banner tone="error">{failure}</Banner>}
      </form>
    </Dialog>
  );
}

export function ShareDialog({ onClose }: { onClose: () => void }): ReactNode {
  const sharing = useEditor((state) => state.sharing);
  if (sharing) return <LinksDialog sharing={sharing} onClose={onClose} />;
  if (document.querySelector(`meta[name="${SERVER_TAG}"]`)) return <FirstPublish onClose={onClose} />;
  return (
    <Dialog title={TITLE} width={460} onClose={onClose}>
      <div className="share">
        <p>{PURPOSE}</p>
        <p>
          That needs a server: run <code>leeway serve --host 0.0.0.0</code> on a computer that the phones can
          reach, go to the address that it prints, and open this plan’s file there.
        </p>
      </div>
    </Dialog>
  );
}
