import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';

/** `look` holds classes for the style sheets, such as `quiet` or `primary`. */
export function Button({ look = '', ...button }: ComponentProps<'button'> & { look?: string }): ReactNode {
  return <button type="button" className={`button ${look}`.trim()} {...button} />;
}

interface IconProps extends ComponentProps<typeof Button> {
  icon: LucideIcon;
  label: string;
}

export function IconButton({ icon: Icon, label, look = '', ...button }: IconProps): ReactNode {
  return (
    <Button look={`icon ${look}`} aria-label={label} title={label} {...button}>
      <Icon size={look === 'muted' ? 14 : 15} />
    </Button>
  );
}
