import { useState, type ReactNode } from 'react';
import { Button } from './Button.tsx';

const PAGE = 100;

/** Long lists come a page at a time. */
export function Paged<T>({
  items,
  draw,
}: {
  items: readonly T[];
  draw: (item: T, at: number) => ReactNode;
}): ReactNode {
  const [count, setCount] = useState(PAGE);
  return (
    <ul>
      {items.slice(0, count).map((item, at) => (
        <li key={at}>{draw(item, at)}</li>
      ))}
      {items.length > count && (
        <li>
          <Button onClick={() => setCount(count + 5 * PAGE)}>
            Show more ({(items.length - count).toLocaleString('en')} left)
          </Button>
        </li>
      )}
    </ul>
  );
}
