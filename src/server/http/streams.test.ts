import { Writable } from 'node:stream';
import { expect, test } from 'vitest';
import { Stream } from './streams.ts';

/** A reader that takes a write only when `take` is called, of a state that is one number. */
function slowReader() {
  const [written, waiting] = [[], []];
  const response = new Writable({
    highWaterMark: 1,
    write: (chunk, _, done) => void (written.push(String(chunk)), waiting.push(done)),
  });
  let [state, sent] = [0, 0];
  const stream = new Stream(response, () =>
    sent === state ? undefined : Buffer.from(String((sent = state))),
  );
  const change = () => (state++, stream.wake());
  return { response, stream, written, change, take: () => waiting.shift()() };
}

test('nothing piles up for a slow reader, which then gets the latest state', () => {
  const { response, written, change, take } = slowReader();
  for (let count = 0; count < 1000; count++) change();
  expect(response.writableLength).toBe(1);
  take();
  expect(written).toEqual(['1', '1000']);
});

test('a reader that takes nothing for two minutes is let go', () => {
  const { response, stream, change } = slowReader();
  change();
  const afterBeats = Array.from({ length: 6 }, () => (stream.beat(), response.destroyed));
  expect(afterBeats).toEqual([false, false, false, false, false, true]);
});
