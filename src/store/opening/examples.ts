// A first visit opens this one, and should not wait for a second request.
import nedtrain from '../../plan/examples/nedtrain.json';

export interface Example {
  name: string;
  /** A test checks each example, and each has its cards placed, so opening one needs no check and no layout. */
  load: () => Promise<{ default: unknown }>;
}

export const EXAMPLES: Example[] = [
  { name: 'NedTrain maintenance', load: () => Promise.resolve({ default: nedtrain }) },
  { name: 'Train overhaul', load: () => import('../../plan/examples/train-overhaul.json') },
  { name: 'Aircraft turnaround', load: () => import('../../plan/examples/aircraft-turnaround.json') },
  { name: 'Family house', load: () => import('../../plan/examples/family-house.json') },
];
