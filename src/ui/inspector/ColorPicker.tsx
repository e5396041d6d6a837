import { Suspense, useState, type ComponentProps, type ReactNode } from 'react';
import { Button } from '../controls/Button.tsx';
import { onDemand } from '../controls/on-demand.ts';

const ColorPopover = onDemand(async () => (await import('./ColorPopover.tsx')).ColorPopover);

/** A plain button until it is first pressed, as a first visit does not need the popover. */
export function ColorPicker(props: ComponentProps<typeof ColorPopover>): ReactNode {
  const [isWanted, setIsWanted] = useState(false);
  const button = (
    <Button look="icon" aria-label={props.label} title="Change colour" onClick={() => setIsWanted(true)}>
      <span className="swatch large" style={{ background: props.color }} />
    </Button>
  );
  return <Suspense fallback={button}>{isWanted ? <ColorPopover {...props} /> : button}</Suspense>;
}
