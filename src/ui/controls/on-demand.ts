import { createElement, lazy, useState, type ComponentType, type ReactNode } from 'react';

export interface OnDemand<Props> {
  (props: Props): ReactNode;
  /** Fetches it ahead of need, so that it then shows without a wait. */
  preload: () => Promise<unknown>;
}

/** A component that is fetched when it is first shown, which keeps the first load within its budget. */
export function onDemand<Props extends object>(load: () => Promise<ComponentType<Props>>): OnDemand<Props> {
  let loaded: ComponentType<Props> | undefined;
  const preload = async (): Promise<ComponentType<Props>> => (loaded = await load());
  const fetched = lazy(async () => ({ default: await preload() })) as ComponentType<Props>;
  function Part(props: Props): ReactNode {
    // A change of component would lose its state.
    const [component] = useState(() => loaded ?? fetched);
    return createElement(component, props);
  }
  return Object.assign(Part, { preload });
}

const wantedSoon: (() => Promise<unknown>)[] = [];

/** For a part that must answer a key or a click at once. It is fetched at the first sign of a user. */
export function onFirstUse<Props extends object>(
  load: () => Promise<ComponentType<Props>>,
): ComponentType<Props> {
  const part = onDemand(load);
  wantedSoon.push(part.preload);
  return part;
}

/** One that fails here is fetched again when it is shown, and is reported then. */
export function fetchWantedSoon(): Promise<unknown> {
  return Promise.allSettled(wantedSoon.map((preload) => preload()));
}
