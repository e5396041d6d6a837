import type { ReactNode } from 'react';
import { DEFAULT_DELAYS, type Delays, type Odds } from '../../engine/compare/simulate.ts';
import type { Schedule } from '../../engine/schedule.ts';
import { MODE_LABELS, MODES } from '../../plan/modes.ts';
import type { Plan } from '../../plan/plan.ts';
import { countOf, crewNames, formatPercent } from '../../plan/text.ts';
import { Field } from '../controls/Field.tsx';
import { numberReader } from '../controls/typed-value.ts';
import { editor, useEditor } from '../editor.ts';

const PERCENTAGES = [
  { key: 'chance', label: 'Tasks that overrun', read: numberReader(0, 100) },
  { key: 'size', label: 'By up to', read: numberReader(0, 10_000) },
] as const;

export function DelayOdds({ plan, crews }: { plan: Plan; crews: Schedule['crews'] }): ReactNode {
  const odds = useEditor(({ comparison }) => comparison.odds);
  const delays = { ...DEFAULT_DELAYS, ...useEditor((state) => state.delays) };
  const changeDelays = (change: Partial<Delays>): void =>
    editor.setState({ delays: { ...delays, ...change } });
  const name = crewNames(plan);
  const rows: [string, (found: Odds) => number][] = [
    ['The deadline holds', ({ deadline }) => deadline],
    ...crews.map(({ id }, at): (typeof rows)[number] => [
      id === null ? 'Tasks with no crew stay inside their windows' : `${name(id)} stays inside its windows`,
      (found) => found.crews[at].chance,
    ]),
  ];
  return (
    <section className="compare-panel">
      <h2>If tasks overrun</h2>
      <div className="delay-fields">
        {PERCENTAGES.map(({ key, label, read }) => (
          <Field
            key={key}
            label={label}
            unit="%"
            value={Number((delays[key] * 100).toFixed(6))}
            read={read}
            onCommit={(percent) => changeDelays({ [key]: percent / 100 })}
          />
        ))}
        <Field
          label="Seed"
          value={delays.seed}
          read={numberReader(0, 2 ** 32 - 1)}
          onCommit={(seed) => changeDelays({ seed: Math.round(seed) })}
        />
      </div>
      <table className="odds">
        <thead>
          <tr>
            <th scope="col">Chance that</th>
            {MODES.map((mode) => (
              <th key={mode} scope="col">
                {MODE_LABELS[mode]}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(([label, chanceOf], at) => (
            <tr key={at}>
              <th scope="row">{label}</th>
              {MODES.map((mode) => {
                const chance = odds[mode] && chanceOf(odds[mode]);
                return (
                  <td key={mode} style={{ backgroundSize: `${100 * (chance ?? 0)}% 70%` }}>
                    {chance === undefined ? '…' : formatPercent(chance)}
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
      {odds.max && (
        <p className="muted">
          From {countOf(odds.max.runs, 'run')}, in which every task starts as soon as its window and its links
          allow.
        </p>
      )}
    </section>
  );
}
