import { Command } from 'cmdk';
import { Dialog } from 'radix-ui';
import { useMemo, useState, type ReactNode } from 'react';
import { closeOverlay, useOverlay, type PageName } from './overlay.ts';
import { PAGES, type Choice } from './pages.ts';

function Item({ choice }: { choice: Choice }): ReactNode {
  const { key, label, mark: Mark, detail, shortcut, run } = choice;
  function choose(): void {
    closeOverlay();
    run();
  }
  return (
    <Command.Item value={key} className="menu-item" onSelect={choose}>
      <span className="palette-mark">
        {typeof Mark === 'string' ? (
          <span className="swatch" style={{ background: Mark }} />
        ) : (
          <Mark size={15} />
        )}
      </span>
      <span className="clipped spacer">{label}</span>
      {detail && <span className="clipped muted palette-detail">{detail}</span>}
      {shortcut && <kbd>{shortcut}</kbd>}
    </Command.Item>
  );
}

export function Palette({ page }: { page: PageName }): ReactNode {
  const { prompt, sections: sectionsFor } = PAGES[page];
  const [text, setText] = useState(useOverlay.getState().typed);
  const [chosen, setChosen] = useState('');
  const sections = useMemo(
    () => sectionsFor(text).filter(({ choices }) => choices.length > 0),
    [sectionsFor, text],
  );
  const keys = sections.flatMap(({ choices }) => choices.map(({ key }) => key));

  return (
    <Dialog.Root open onOpenChange={closeOverlay}>
      <Dialog.Portal>
        <Dialog.Overlay className="dialog-shade palette-shade" />
        <Dialog.Content
          className="popup dialog palette"
          data-overlay
          aria-describedby={undefined}
          onCloseAutoFocus={(event) => event.preventDefault()}
        >
          <Dialog.Title hidden>{prompt}</Dialog.Title>
          <Command
            label={prompt}
            shouldFilter={false}
            vimBindings={false}
            loop
            value={keys.includes(chosen) ? chosen : (keys[0] ?? '')}
            onValueChange={setChosen}
          >
            <Command.Input
              autoFocus
              placeholder={`${prompt}…`}
              value={text}
              onValueChange={(typed) => {
                setText(typed);
                setChosen('');
              }}
            />
            <Command.List label="Choices" hidden={keys.length === 0}>
              {sections.map(({ title, choices }, at) => (
                <Command.Group key={`${at} ${title}`} heading={title} value={String(at)}>
                  {choices.map((choice) => (
                    <Item key={choice.key} choice={choice} />
                  ))}
                </Command.Group>
              ))}
            </Command.List>
            {keys.length === 0 && (
              <p className="muted palette-empty" role="status">
                Nothing matches.
              </p>
            )}
          </Command>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
