import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { GRACE_MS, LatestRequest } from './latest-request.ts';

let workers, heard, client;

beforeEach(() => {
  vi.useFakeTimers();
  [workers, heard] = [[], []];
  const connect = (events) => {
    const worker = { ...events, jobs: [], isClosed: false };
    workers.push(worker);
    return {
      call: (plan) => new Promise((resolve, reject) => worker.jobs.push({ plan, resolve, reject })),
      close: () => (worker.isClosed = true),
    };
  };
  const record = (name) => [name, (value) => heard.push(`${name} ${value}`)];
  client = new LatestRequest(
    connect,
    Object.fromEntries(['onAnswer', 'onReport', 'onRestart', 'onFailure'].map(record)),
  );
});
afterEach(() => vi.useRealTimers());

const request = (plan) => client.request((worker) => worker.call(plan));

async function settle(job, how, value) {
  job[how](value);
  await vi.advanceTimersByTimeAsync(0);
}

test('only the latest request is answered, on the same worker', async () => {
  for (const plan of ['first', 'second', 'third']) request(plan);
  const [{ jobs, onReport }] = workers;
  onReport(0.5);
  await settle(jobs[0], 'resolve', 'old');
  await vi.advanceTimersByTimeAsync(10 * GRACE_MS);
  await settle(jobs[1], 'resolve', 'new');
  expect(jobs.map(({ plan }) => plan)).toEqual(['first', 'third']);
  expect(heard).toEqual(['onAnswer new']);
  expect(workers).toHaveLength(1);
});

test('a superseded solve that runs on loses its worker, whose last words are ignored', async () => {
  request('slow');
  request('next');
  await vi.advanceTimersByTimeAsync(GRACE_MS);
  await settle(workers[0].jobs[0], 'resolve', 'late');
  expect(workers.map(({ isClosed, jobs }) => [isClosed, jobs[0].plan])).toEqual([
    [true, 'slow'],
    [false, 'next'],
  ]);
  expect(heard).toEqual([]);
});

test('a superseded solve that stops when told keeps its worker', async () => {
  request('slow');
  request('next');
  const [{ jobs }] = workers;
  await settle(jobs[0], 'reject', new DOMException('Stopped', 'AbortError'));
  await vi.advanceTimersByTimeAsync(10 * GRACE_MS);
  await settle(jobs[1], 'resolve', 'new');
  expect([heard, workers.length]).toEqual([['onAnswer new'], 1]);
});

test('a crash is retried once, and then reported', async () => {
  request('plan');
  workers[0].onDeath('killed');
  await settle(workers[1].jobs[0], 'reject', new Error('aborted'));
  expect(heard).toEqual(['onRestart killed', 'onFailure aborted']);
  expect(workers.map(({ isClosed }) => isClosed)).toEqual([true, true]);
});
