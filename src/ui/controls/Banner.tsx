import { CircleAlert, Info, TriangleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Notice } from '../../store/state.ts';
import { IconButton } from './Button.tsx';

const ICONS = { info: Info, warning: TriangleAlert, error: CircleAlert };

interface Props {
  tone: Notice['tone'];
  children: ReactNode;
  actions?: ReactNode;
  onDismiss?: () => void;
}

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
