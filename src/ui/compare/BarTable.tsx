import type { ReactNode } from 'react';

export interface BarRow {
  key: string;
  label: ReactNode;
  /** Undefined while a figure is being worked out. */
  values: (number | undefined)[];
}

interface Props {
  heads: string[];
  rows: BarRow[];
  format: (value: number, row: BarRow) => string;
  /** The value that fills a cell. The largest of them when absent. */
  full?: number;
}

/** Figures with a bar behind each. Any number of rows and any length of name leave the figures whole. */
export function BarTable({ heads, rows, format, full }: Props): ReactNode {
  const most = full ?? Math.max(1e-9, ...rows.flatMap(({ values }) => values.map((value) => value ?? 0)));
  return (
    <table className="figures bars">
      <thead>
        <tr>
          {heads.map((head) => (
            <th key={head} scope="col">
              {head}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr key={row.key}>
            <th scope="row">{row.label}</th>
            {row.values.map((value, at) => (
              <td key={at} style={{ backgroundSize: `${(100 * (value ?? 0)) / most}% 80%` }}>
                {value === undefined ? '…' : format(value, row)}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
