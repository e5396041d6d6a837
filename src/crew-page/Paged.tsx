/** @jsxImportSource preact */
import type { ComponentChild } from 'preact';
import { useState } from 'preact/hooks';

const MORE = 25;

/** A list that shows its first few items, so that a long one neither slows the page nor buries what follows. */
export function Paged<Item>(props: {
  items: Item[];
  first: number;
  children: (item: Item) => ComponentChild;
}): ComponentChild {
  const [most, setMost] = useState(props.first);
  const hidden = props.items.length - most;
  return (
    <>
      <ul>{props.items.slice(0, most).map(props.children)}</ul>
      {hidden > 0 && (
        <button class="more" onClick={() => setMost(most + MORE)}>
          Show {hidden > MORE ? `${MORE} of ${hidden.toLocaleString('en')}` : hidden} {most > 0 && 'more'}
        </button>
      )}
    </>
  );
}
