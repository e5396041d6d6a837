import { Popover } from 'radix-ui';
import type { ReactNode } from 'react';
import { CREW_COLORS } from '../../plan/colors.ts';

interface Props {
  label: string;
  color: string;
  onPick: (color: string) => void;
}

export function ColorPopover({ label, color, onPick }: Props): ReactNode {
  // React's onChange fires all through a drag in the system's picker; the native event fires once, at its end.
  function listen(input: HTMLInputElement): () => void {
    const pick = (): void => onPick(input.value);
    input.addEventListener('change', pick);
    return () => input.removeEventListener('change', pick);
  }

  return (
    <Popover.Root defaultOpen>
      <Popover.Trigger className="button icon" aria-label={label} title="Change colour">
        <span className="swatch large" style={{ background: color }} />
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          className="popup colors"
          aria-label={label}
          align="start"
          sideOffset={2}
          collisionPadding={8}
        >
          {CREW_COLORS.map(({ name, value }) => (
            <Popover.Close
              key={value}
              className="button icon"
              aria-label={name}
              title={name}
              aria-pressed={value === color}
              onClick={() => onPick(value)}
            >
              <span className="swatch large" style={{ background: value }} />
            </Popover.Close>
          ))}
          <label>
            Other{' '}
            <input
              ref={listen}
              type="color"
              defaultValue={/^#[\da-f]{6}$/i.test(color) ? color : undefined}
            />
          </label>
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
