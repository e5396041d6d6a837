import { CircleAlert, Info, TriangleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Notice } from '../../store/state.ts';
import { useTurn, type Rank } from './banner-turns.ts';
import { Button, IconButton } from './Button.tsx';

const ICONS = { info: Info, warning: TriangleAlert, error: CircleAlert };

interface Props {
  tone: Notice['tone'];
  children: ReactNode;
  actions?: ReactNode;
  onDismiss?: () => void;
}

/** It takes no turn, so it is for a message that floats or lies within a dialog. */
export function Banner({ tone, children, actions, onDismiss }: Props): ReactNode {
  const Icon = ICONS[tone];
  return (
    <div className="banner" data-tone={tone} role={tone === 'error' ? 'alert' : 'status'}>
      <Icon size={16} className="banner-icon" />
      <div className="banner-text">{children}</div>
      {actions}
      {onDismiss && <IconButton icon={X} label="Dismiss" onClick={onDismiss} />}
    </div>
  );
}

/** A message across the page, which shows only while it has the turn. */
export function PageBanner(props: Props & { rank: Rank; subject?: string }): ReactNode {
  const { rank, subject, actions, ...message } = props;
  const turn = useTurn(rank, subject);
  if (!turn) return null;
  const more = turn.waiting > 0 && (
    <Button look="quiet" title="Show the next message" onClick={turn.showNext}>
      {turn.waiting} more
    </Button>
  );
  return (
    <Banner
      {...message}
      actions={
        <>
          {actions}
          {more}
        </>
      }
    />
  );
}
