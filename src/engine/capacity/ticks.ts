const MOST_DENOMINATOR = 1e6;
const MOST_TICKS = 1e12;

function isMultiple(value: number, denominator: number): boolean {
  return Math.abs(value - Math.round(value * denominator) / denominator) <= 1e-12 * (1 + value);
}

function greatestDivisor(a: number, b: number): number {
  while (b > 0) [a, b] = [b, a % b];
  return a;
}

/** The value's denominator, found by continued fractions. It is above the limit when there is none. */
function denominatorOf(value: number): number {
  let [before, denominator, rest] = [0, 1, value % 1];
  while (denominator <= MOST_DENOMINATOR && !isMultiple(value, denominator)) {
    [before, denominator] = [denominator, Math.floor(1 / rest) * denominator + before];
    rest = (1 / rest) % 1;
  }
  return denominator;
}

/** The longest time of which all the values are whole multiples, if there is one that is not tiny. */
export function commonTick(lists: readonly Float64Array[]): number | undefined {
  let [denominator, divisor, largest] = [1, 0, 0];
  for (const list of lists) {
    for (let at = 0; at < list.length; at++) {
      const value = Math.abs(list[at]);
      if (value > largest) largest = value;
      if (!isMultiple(value, denominator)) {
        const own = denominatorOf(value);
        if (own > MOST_DENOMINATOR) return undefined;
        const factor = own / greatestDivisor(own, denominator);
        [denominator, divisor] = [denominator * factor, divisor * factor];
        if (denominator > MOST_DENOMINATOR) return undefined;
      }
      if (divisor !== 1) divisor = greatestDivisor(Math.round(value * denominator), divisor);
    }
  }
  const tick = (divisor || 1) / denominator;
  return largest / tick <= MOST_TICKS ? tick : undefined;
}
