import { lazy, type ComponentType, type LazyExoticComponent } from 'react';

/** A component that is fetched when it is first shown, which keeps the first load within its budget. */
export function onDemand<Props>(
  load: () => Promise<ComponentType<Props>>,
): LazyExoticComponent<ComponentType<Props>> {
  return lazy(async () => ({ default: await load() }));
}
