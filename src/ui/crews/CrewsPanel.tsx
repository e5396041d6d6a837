import { Dices, Download, Link2, Printer } from 'lucide-react';
import type { ReactNode } from 'react';
import { handoffDescriber } from '../../engine/decoupling/handoffs.ts';
import { METHODS, type Method } from '../../engine/decoupling/procedure.ts';
import { countOf, formatNumber } from '../../plan/text.ts';
import { crewLook } from '../../store/document/crew-looks.ts';
import { shareWithCrew } from '../../store/exporting/crew-plans.ts';
import { isCurrent, lastSolved } from '../../store/solving/results.ts';
import { COMMANDS } from '../commands/all.ts';
import { Button, IconButton } from '../controls/Button.tsx';
import { editor, useEditor } from '../editor.ts';
import { CrewOffer } from './CrewOffer.tsx';
import { HandoffItem } from './HandoffItem.tsx';
import { MergeSection } from './MergeSection.tsx';
import './crews.css';

const METHOD_LABELS: Record<Method, string> = {
  optimal: 'From the windows',
  earliest: 'As early as possible',
  middle: 'Halfway',
  latest: 'As late as possible',
  random: 'At random',
};

const FORMS = [
  { form: 'link', label: 'Copy the link', Icon: Link2 },
  { form: 'file', label: 'Download the plan', Icon: Download },
  { form: 'sheet', label: 'Download the sheet to print', Icon: Printer },
] as const;

const MOST_HANDOFFS = 40;

function MethodChoice({ totals, optimal }: { totals: Record<Method, number>; optimal: number }): ReactNode {
  const splitting = useEditor((state) => state.splitting);
  return (
    <section>
      <div className="section-head">
        <h2>Hand-off times</h2>
        {splitting.method === 'random' && (
          <IconButton
            icon={Dices}
            label="Draw again"
            title={`Draw again (seed ${splitting.seed})`}
            onClick={() => editor.setState({ splitting: { ...splitting, seed: splitting.seed + 1 } })}
          />
        )}
        <span className="muted">Flexibility</span>
      </div>
      {METHODS.map((method) => {
        const loss = optimal - totals[method];
        return (
          <label key={method} className="method">
            <input
              type="radio"
              name="method"
              checked={splitting.method === method}
              onChange={() => editor.setState({ splitting: { ...splitting, method } })}
            />
            <span className="spacer">{METHOD_LABELS[method]}</span>
            {loss > 1e-6 && <span className="muted">loses {formatNumber(loss)}</span>}
            <span className="method-total">{formatNumber(totals[method])}</span>
          </label>
        );
      })}
    </section>
  );
}

export function CrewsPanel(): ReactNode {
  const plan = useEditor(({ result }) => result?.plan);
  const split = useEditor((state) => lastSolved(state)?.split);
  const isStale = useEditor((state) => !isCurrent(state));
  if (!plan || !split)
    return (
      <p className="placeholder muted">
        {isStale ? 'Splitting the plan…' : 'The plan can be split once it can be met.'}
      </p>
    );
  const { handoffs, schedule, optimalFlexibility } = split.decoupling;
  const describe = handoffDescriber(plan);
  return (
    <div data-stale={isStale} aria-busy={isStale}>
      <section>
        <div className="section-head">
          <h2>A plan for each crew</h2>
        </div>
        <p className="muted">Whatever a crew does within its own plan, the whole plan holds.</p>
        <CrewOffer />
        {schedule.crews.map(({ id }) => {
          const { name, color } = crewLook(plan, id);
          return (
            <div key={id ?? ''} className="crew-share">
              <span className="swatch" style={{ background: color }} />
              <span className="clipped spacer">{name}</span>
              {FORMS.map(({ form, label, Icon }) => (
                <IconButton
                  icon={Icon}
                  label={`${label} for ${name}`}
                  key={form}
                  title={label}
                  disabled={isStale}
                  onClick={() => void shareWithCrew(editor, id, form)}
                />
              ))}
            </div>
          );
        })}
        <Button onClick={COMMANDS.share.run}>{COMMANDS.share.label}</Button>
      </section>
      <MergeSection whole={schedule} />
      <MethodChoice totals={split.totals} optimal={optimalFlexibility} />
      <section>
        <h2>{countOf(handoffs.length, 'hand-off')}</h2>
        {handoffs.slice(0, MOST_HANDOFFS).map((handoff) => (
          <HandoffItem
            key={`${handoff.link} ${handoff.isMaximum}`}
            handoff={handoff}
            text={describe(handoff)}
          />
        ))}
        {handoffs.length > MOST_HANDOFFS && <p className="muted">Select a link to see any of the others.</p>}
      </section>
    </div>
  );
}
