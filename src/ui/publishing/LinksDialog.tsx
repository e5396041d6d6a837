import { Eye, KeyRound, Printer } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { planName } from '../../plan/text.ts';
import type { Holder } from '../../server/api.ts';
import { RequestError } from '../../server/client.ts';
import { crewLook } from '../../store/document/crew-looks.ts';
import {
  addressForPhones,
  forgetServer,
  isLoopback,
  isRevoked,
  linkFor,
  stopSharing,
} from '../../store/publishing/links.ts';
import type { Sharing } from '../../store/publishing/sharing.ts';
import { Banner } from '../controls/Banner.tsx';
import { Button } from '../controls/Button.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { editor, useEditor } from '../editor.ts';
import { printCards } from './link-cards.ts';
import { LinkDetails } from './LinkDetails.tsx';
import { useRequest } from './use-request.ts';

const STOP =
  'Stop sharing? All links stop working, and the server deletes the plan and its log. The reports stay in your plan.';
const FORGET =
  'The server cannot be reached. Go on without it? It keeps the plan, the links keep working, and further reports do not reach you.';

async function stop(): Promise<void> {
  await stopSharing(editor).catch((error) => {
    if (!(error instanceof RequestError && error.status === 0 && editor.host.confirm(FORGET))) throw error;
    forgetServer(editor);
  });
  editor.setState({ dialog: undefined });
}

export function LinksDialog({ sharing, onClose }: { sharing: Sharing; onClose: () => void }): ReactNode {
  const plan = useEditor((state) => sharing.served?.plan ?? state.plan);
  const [chosen, setChosen] = useState(0);
  const { failure, run } = useRequest();
  const holders: { holder: Holder; name: string; icon: ReactNode }[] = [
    ...plan.crews.map(({ id }) => {
      const { name, color } = crewLook(plan, id);
      const icon = <span className="swatch" style={{ background: color }} />;
      return { holder: { role: 'crew', crew: id } as const, name, icon };
    }),
    { holder: { role: 'view' }, name: 'All crews, read-only', icon: <Eye size={14} /> },
    { holder: { role: 'planner' }, name: 'Planner’s link', icon: <KeyRound size={14} /> },
  ];
  const shown = holders[chosen] ?? holders[0];
  const cards = holders.flatMap(({ holder, name }) => {
    const link = holder.role !== 'planner' && linkFor(editor.host, sharing, holder);
    return link ? { name, link } : [];
  });
  const address = addressForPhones(editor.host, sharing);
  const footer = (
    <>
      <Button look="quiet" onClick={() => editor.host.confirm(STOP) && run(stop)}>
        Stop sharing
      </Button>
      <span className="spacer" />
      <Button disabled={cards.length === 0} onClick={() => printCards(planName(plan), cards)}>
        <Printer size={14} /> Print the codes
      </Button>
      <Button look="primary" onClick={onClose}>
        Done
      </Button>
    </>
  );
  return (
    <Dialog title="Links for the crews" width={680} footer={footer} onClose={onClose}>
      <div className="share">
        {isLoopback(address) && sharing.connection !== 'connecting' && (
          <Banner tone="warning">
            No phone can reach {new URL(address).hostname}, which means “this computer”. Start the server
            again with <code>--host 0.0.0.0</code>, and these links get its address on your network.
          </Banner>
        )}
        {failure && <Banner tone="error">{failure}</Banner>}
        <div className="holders">
          <div role="radiogroup" aria-label="Whose link">
            {holders.map(({ holder, name, icon }, at) => (
              <label key={JSON.stringify(holder)} data-role={holder.role}>
                <input
                  type="radio"
                  name="holder"
                  autoFocus={at === 0}
                  checked={holders[at] === shown}
                  onChange={() => setChosen(at)}
                />
                <span className="holder-icon">{icon}</span>
                <span className="clipped spacer">{name}</span>
                {isRevoked(sharing, holder) && <span className="muted">revoked</span>}
              </label>
            ))}
          </div>
          <LinkDetails key={chosen} sharing={sharing} holder={shown.holder} name={shown.name} />
        </div>
      </div>
    </Dialog>
  );
}
