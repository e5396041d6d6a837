import type { ReactNode } from 'react';
import type { Preview } from '../../formats/preview.ts';
import { countOf } from '../../plan/text.ts';

const COLUMNS = { duration: 'Duration', after: 'After', crew: 'Crew', dates: 'Dates' } as const;

export function PreviewPlan({ found: { rows, tasks } }: { found: NonNullable<Preview['found']> }): ReactNode {
  const fields = (Object.keys(COLUMNS) as (keyof typeof COLUMNS)[]).filter((field) =>
    rows.some((row) => row[field]),
  );
  const hidden = tasks - rows.filter(({ duration }) => duration).length;
  return (
    <div className="import-grid import-plan" role="region" aria-label="The plan that results" tabIndex={0}>
      <table>
        <thead>
          <tr>
            <th scope="col">The plan that results</th>
            {fields.map((field) => (
              <th key={field} scope="col">
                {COLUMNS[field]}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, at) => (
            <tr key={at} data-group={!row.duration}>
              <td style={{ paddingLeft: 8 + 14 * Math.min(row.depth, 8) }} title={row.name}>
                {row.name.replace(/\s+/g, ' ')}
              </td>
              {fields.map((field) => (
                <td key={field} title={row[field]}>
                  {row[field]?.replace(/\s+/g, ' ')}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {hidden > 0 && <p className="muted">And {countOf(hidden, 'more task')}.</p>}
    </div>
  );
}
