import { Check, Smartphone } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { countOf } from '../../plan/text.ts';
import type { CrewStatus } from '../../server/api.ts';
import { crewLook } from '../../store/document/crew-looks.ts';
import type { Sharing } from '../../store/publishing/sharing.ts';
import { useEditor } from '../editor.ts';
import { receivedText } from './Log.tsx';

const MOST_LISTED = 6;

function Seen({ crew: { hasToken, seenRevision, unseen, seenAt } }: { crew: CrewStatus }): ReactNode {
  if (!hasToken) return <span className="muted">Link revoked</span>;
  if (seenRevision === 0) return <span className="muted">Not seen yet</span>;
  if (unseen > 0) return <span className="unseen">{countOf(unseen, 'change')} unseen</span>;
  return (
    <span className="muted seen" title={seenAt && receivedText(seenAt)}>
      <Check size={13} /> Seen
    </span>
  );
}

export function CrewStatuses({ sharing: { connection, crews, served } }: { sharing: Sharing }): ReactNode {
  const plan = useEditor((state) => state.plan);
  const [showsAll, setShowsAll] = useState(false);
  if (connection === 'ended' || crews.length === 0) return null;
  const isMissingChanges = ({ seenRevision, unseen }: CrewStatus): number =>
    Number(seenRevision > 0 && unseen > 0);
  const listed =
    crews.length > MOST_LISTED && !showsAll
      ? crews
          .toSorted((a, b) => isMissingChanges(b) - isMissingChanges(a) || b.phones - a.phones)
          .slice(0, MOST_LISTED - 1)
      : crews;
  return (
    <section aria-label="Phones">
      <h2>Phones</h2>
      <ul className="crew-statuses">
        {listed.map((crew) => {
          const { name, color } = crewLook(served?.plan ?? plan, crew.id);
          const phones = `${countOf(crew.phones, 'phone')} connected`;
          return (
            <li key={crew.id}>
              <span className="swatch" style={{ background: color }} />
              <span className="clipped">{name}</span>
              {crew.phones > 0 && (
                <span className="muted seen" role="img" aria-label={phones} title={phones}>
                  <Smartphone size={12} />
                </span>
              )}
              <span className="spacer" />
              <Seen crew={crew} />
            </li>
          );
        })}
      </ul>
      {crews.length > MOST_LISTED && (
        <p className="more-lines">
          <button type="button" className="text-button" onClick={() => setShowsAll(!showsAll)}>
            {showsAll ? 'Show fewer' : `Show all ${crews.length}`}
          </button>
        </p>
      )}
    </section>
  );
}
