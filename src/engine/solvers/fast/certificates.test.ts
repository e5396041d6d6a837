// Each solver hands over a dual solution. These tests evaluate it from the network alone: by weak duality
// its value bounds every schedule, so a checked schedule that reaches it is optimal.
import { expect, test } from 'vitest';
import { objectiveOf } from '../../../testing/highs.ts';
import { FAMILIES, makePlan } from '../../../testing/make-plan.ts';
import { forAll, plans } from '../../../testing/random-plans.ts';
import { tasksBelowLeximin } from '../../../testing/rules.ts';
import { crewHolders } from '../../fairness/shares.ts';
import { buildNetwork } from '../../network/network.ts';
import { solve } from '../../solve.ts';
import { drive } from '../solver.ts';
import { commonLevel } from './crew-levels.ts';
import { equalLevel } from './equal-widths.ts';
import { allSchedules } from './face.ts';
import { Flow } from './flow.ts';
import { mostFreedom } from './solver.ts';

const carryOn = async () => {};
const total = (values) => values.reduce((sum, value) => sum + value, 0);
const expectEqual = (a, b) => expect(Math.abs(a - b)).toBeLessThan(1e-7 + 1e-9 * Math.abs(b));

/** Adds each constraint to the priced widths, times its flow, and then takes every variable at its best bound. */
function dualBound({ size, from, to, gap, earliest, latest }, price, flow) {
  const flows = Array(size + from.length).fill(0);
  flow.face.origin.forEach((origin, arc) => (flows[origin] = flow.flowOn(arc)));
  expect(flows.filter((amount) => !(amount >= 0))).toEqual([]);
  const onN = Array.from(price, (own, i) => own + flows[i]);
  const onM = onN.map((own) => -own);
  let bound = 0;
  from.forEach((i, arc) => {
    onN[i] -= flows[size + arc];
    onM[to[arc]] += flows[size + arc];
    bound -= flows[size + arc] * gap[arc];
  });
  for (const factors of [onM, onN])
    factors.forEach((factor, i) => (bound += factor * (factor > 0 ? latest[i] : earliest[i])));
  return bound;
}

const BOUNDS = {
  async max(network) {
    return dualBound(network, network.weight, await mostFreedom(network, carryOn));
  },
  async etf(network) {
    const { tasks, arcs } = await drive(equalLevel(network), carryOn);
    arcs.forEach((arc, at) =>
      expect([network.from[arc], network.to[arc]]).toEqual([tasks[at], tasks[(at + 1) % tasks.length]]),
    );
    const span = arcs.length === tasks.length ? 0 : network.latest[tasks.at(-1)] - network.earliest[tasks[0]];
    const spare = span - total(arcs.map((arc) => network.gap[arc]));
    return (spare / total(tasks.map((task) => network.weight[task]))) * total(network.weight);
  },
  eaf: (network) => crewBound(network, 'eaf'),
  eaaf: (network) => crewBound(network, 'eaaf'),
};

async function crewBound(network, mode) {
  const crews = crewHolders(network, mode);
  const prices = (await commonLevel(network, crews, carryOn)).prices.map((price) => Math.max(0, price));
  const scaled = prices.map((price) => price / Math.max(...prices));
  const price = new Float64Array(network.size);
  crews.forEach(({ tasks }, crew) => tasks.forEach((task) => (price[task] = scaled[crew])));
  const flow = new Flow(allSchedules(network), network.deadline);
  await drive(flow.maximise(price), carryOn);
  const level = dualBound(network, price, flow) / total(crews.map(({ size }, crew) => size * scaled[crew]));
  return level * total(crews.map(({ size }) => size));
}

async function expectProved(plan, mode) {
  expectEqual(objectiveOf(plan, await solve(plan, { mode })), await BOUNDS[mode](buildNetwork(plan)));
}

test.each(Object.keys(BOUNDS))('%s reaches its dual bound on tangled plans', (mode) =>
  forAll(plans({ most: 200 }), 40, (plan) => expectProved(plan, mode)),
);

test.each(Object.keys(BOUNDS))('%s reaches its dual bound on 5,000 tasks', async (mode) => {
  for (const family of FAMILIES) await expectProved(makePlan(family, 5000, 2), mode);
});

test('etf leximin leaves no share that could grow at the cost of larger ones', async () => {
  const expectLeximin = async (plan) =>
    expect(tasksBelowLeximin(plan, await solve(plan, { mode: 'etf', leximin: true }))).toEqual([]);
  await forAll(plans({ most: 200 }), 40, expectLeximin);
  for (const family of FAMILIES) await expectLeximin(makePlan(family, 5000, 2));
  const plan = makePlan('depot', 80);
  expect(tasksBelowLeximin(plan, await solve(plan, { mode: 'etf' }))).not.toEqual([]);
});
