import type { ReactNode } from 'react';
import type { ChoiceName, ImportOptions } from '../../formats/imported.ts';
import type { Preview } from '../../formats/preview.ts';
import { parseTypedDate } from '../../plan/time/dates.ts';
import { parseNumber } from '../../plan/time/numbers.ts';
import { isoDate, isoDateTime } from '../../plan/time/wall-time.ts';
import type { Reader } from '../../plan/typed.ts';
import { Field, SelectField } from '../controls/Field.tsx';
import { optional } from '../controls/typed-value.ts';

const LABELS: Record<ChoiceName, string> = {
  project: 'Project',
  sheet: 'Sheet',
  encoding: 'Encoding',
  separator: 'Separator',
  decimal: 'Decimal mark',
  dateOrder: 'Date order',
  unit: 'Durations in',
  workWeek: 'Working week',
  holdStarts: 'Keep start dates of',
  unknownLinks: 'Links to missing tasks',
  linksBy: 'Links count',
  groupsFrom: 'Groups from',
  crewFrom: 'Crews from',
};

/** What was decided about one table, or one project, need not make sense for another. */
function changed(options: ImportOptions, name: keyof ImportOptions, value: unknown): ImportOptions {
  const { encoding, separator, sheet } = options;
  if (name === 'project' || name === 'sheet' || name === 'separator')
    return { encoding, separator, sheet, [name]: value };
  return { ...options, ...(name === 'headerRow' && { columns: undefined }), [name]: value };
}

function numberFrom(least: number, most: number, isWhole: boolean): Reader<number> {
  return (text) => {
    const typed = parseNumber(text);
    const fits =
      'value' in typed &&
      typed.value >= least &&
      typed.value <= most &&
      (!isWhole || Number.isInteger(typed.value));
    return fits
      ? typed
      : { error: isWhole ? 'Enter a row, or 0 for none.' : `Enter from ${least} to ${most}.` };
  };
}

const readStart: Reader<string> = (text) => {
  const date = parseTypedDate(text);
  if ('error' in date) return date;
  const { midnight, minutes } = date.value;
  return { value: minutes === undefined ? isoDate(midnight) : isoDateTime(midnight + minutes) };
};

interface Props {
  preview: Preview;
  options: ImportOptions;
  onChange: (options: ImportOptions) => void;
}

export function ImportSettings({
  preview: { choices, table, found, problems },
  options,
  onChange,
}: Props): ReactNode {
  const set = (name: keyof ImportOptions) => (value: unknown) => onChange(changed(options, name, value));
  const select = (name: ChoiceName): ReactNode => {
    const choice = choices[name];
    if (!choice || (choice.values.length < 2 && choice.chosen !== '')) return null;
    const isAsked = problems.some(({ option }) => option === name);
    return (
      <div key={name} data-asked={isAsked}>
        <SelectField
          label={LABELS[name]}
          value={options[name] ?? choice.chosen}
          onChange={(value) => set(name)(value || undefined)}
        >
          {choice.chosen === '' && (
            <option value="">{name === 'unit' ? 'Plain time units' : 'Choose…'}</option>
          )}
          {choice.values.map(({ value, label }) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </SelectField>
      </div>
    );
  };
  return (
    <div className="import-settings" data-wide={!table}>
      {(['project', 'sheet', 'encoding', 'separator'] as const).map(select)}
      {table && (
        <Field
          label="Header row"
          value={options.headerRow ?? table.headerRow}
          read={numberFrom(0, 1e6, true)}
          onCommit={set('headerRow')}
        />
      )}
      {(['decimal', 'dateOrder', 'unit'] as const).map(select)}
      {table && (
        <>
          <Field
            label="Hours in a day"
            value={options.hoursPerDay}
            placeholder="8"
            read={optional(numberFrom(0.1, 24, false))}
            onCommit={set('hoursPerDay')}
          />
          <div data-asked={problems.some(({ option }) => option === 'startDate')}>
            <Field
              label="Plan starts on"
              value={options.startDate}
              placeholder={found?.start ?? 'No date'}
              read={optional(readStart)}
              onCommit={set('startDate')}
            />
          </div>
        </>
      )}
      {(['workWeek', 'holdStarts', 'linksBy', 'groupsFrom', 'crewFrom', 'unknownLinks'] as const).map(select)}
    </div>
  );
}
