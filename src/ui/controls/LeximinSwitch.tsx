import type { ReactNode } from 'react';
import { settingsOf } from '../../plan/settings.ts';
import { changeSettings } from '../../store/edits/plan.ts';
import { editor, useEditor } from '../editor.ts';
import { Switch } from './Switch.tsx';

export function LeximinSwitch(): ReactNode {
  return (
    <Switch
      label="Share out what is left"
      hint="Raise the smallest share as far as it goes, then the next smallest, and so on"
      isOn={useEditor(({ plan }) => settingsOf(plan).leximin)}
      onChange={(leximin) => changeSettings(editor, { leximin })}
    />
  );
}
