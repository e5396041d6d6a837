import type { Plan } from '../../plan/plan.ts';
import { capsInForce, factsOf } from '../facts.ts';
import { linkOfArc } from '../network/compile.ts';
import { buildGraph, follow, followBack, selectArcs, type Graph } from '../network/graph.ts';
import { longestPaths } from '../network/longest-paths.ts';
import { lastStartToEndBy, type Network } from '../network/network.ts';
import { noise, snap } from '../network/time.ts';
import { timelineOf, Timelines } from '../network/timeline.ts';
import { openBounds, withBounds } from '../with-bounds.ts';
import type { Handoff, HandoffSide } from './handoffs.ts';
import { pinsOf } from './pins.ts';

export interface Cut {
  /** The plan with the releases and due dates that make its links between crews needless. */
  bounded: Plan;
  handoffs: Handoff[];
}

/**
 * Marks the arcs that a crew's own plan cannot keep: those between crews, and those at a task that finished out of
 * order. Such a task passes on its predecessors' dates, but no bound can be put on it.
 */
export function arcsToCut(network: Network): Uint8Array {
  const { from, to, crew, roles } = network;
  const isFact = factsOf(network);
  const passesOn = (task: number): boolean =>
    roles?.[task] === 'finished' && (!isFact[task] || network.earliest[task] > network.release[task]);
  return Uint8Array.from(from, (i, arc) =>
    Number(crew[i] !== crew[to[arc]] || passesOn(i) || passesOn(to[arc])),
  );
}

/**
 * Longest paths within the crews, from each task's own floor and the one that its hand-offs add. `binds` says
 * whether the added floor makes a difference, and so has to be written into the crew's plan.
 */
function pathsWithinCrews(
  within: Graph,
  own: Float64Array,
  added: Float64Array,
  backward: boolean,
): { value: Float64Array; binds: boolean[] } {
  const { value } = longestPaths(
    within,
    own.map((floor, task) => Math.max(floor, added[task])),
    { backward },
  );
  const reaches = (floor: number, task: number): boolean => floor >= value[task] - noise(value[task]);
  const binds = Array.from(own, (floor, task) => reaches(added[task], task) && !reaches(floor, task));
  for (const arc of within.from.keys()) {
    const [i, j] = backward ? [within.to[arc], within.from[arc]] : [within.from[arc], within.to[arc]];
    const offer = backward ? -followBack(within, arc, -value[i]) : follow(within, arc, value[i]);
    // Inside a loop, two floors could each pass for the cause of the other.
    if ((!within.part || within.part[i] !== within.part[j]) && reaches(offer, j)) binds[j] = false;
  }
  return { value, binds };
}

/** Cuts every arc between crews. `times` has, for each such arc, the latest start that its tail is allowed. */
export function cutBetweenCrews(plan: Plan, network: Network, times: Float64Array): Cut {
  const { size, from, to, crew, duration, source, earliest, roles, float } = network;
  const isCut = arcsToCut(network);
  const arcs = [...from.keys()];
  const between = arcs.filter((arc) => isCut[arc]);
  // A crew's plan is sure to keep its links only as they were compiled.
  const within = buildGraph(
    size,
    selectArcs(
      { ...network, ...network.asCompiled },
      arcs.filter((arc) => !isCut[arc]),
    ),
  );
  const pins = pinsOf(plan, network);

  const release = new Float64Array(size);
  const offered = (arc: number): number => snap(follow(network, arc, times[arc]));
  for (const arc of between) release[to[arc]] = Math.max(release[to[arc]], offered(arc));
  const early = pathsWithinCrews(within, network.release, release, false);

  // A late task must not gain freedom because its crew cannot see what it is late for.
  const isLate = (task: number): boolean => (float?.[task] ?? 0) < 0;
  const negatedLatest = earliest.map((time, task) => (isLate(task) ? -time : -Infinity));
  const limit = (task: number, start: number): void =>
    void (negatedLatest[task] = Math.max(negatedLatest[task], -start));
  // The taker cannot start sooner in any case, so the giver may have all the time until then.
  const allowed = times.slice();
  for (const arc of between) {
    const most = isLate(from[arc])
      ? times[arc]
      : Math.max(times[arc], followBack(network, arc, early.value[to[arc]]));
    limit(from[arc], (allowed[arc] = snap(pins.get(arc)?.latest ?? most)));
  }
  const capsBetween = capsInForce(network).flatMap(({ task, link, latest }) => {
    const [tail, head] = [plan.links[link].from, plan.links[link].to].map((id) => network.places.placeOf(id));
    if (crew[tail] === crew[head]) return [];
    limit(task, Math.max(earliest[task], latest(earliest)));
    return { task, link, head, start: latest(earliest) };
  });
  const isFact = factsOf(network);
  const ownLatest = earliest.map(
    (time, task) => -(isFact[task] ? time : lastStartToEndBy(network, task, network.moments.deadline)),
  );
  const late = pathsWithinCrews(within, ownLatest, negatedLatest, true);

  const timelines = new Timelines(plan);
  const momentAt = (task: number, end: string, start: number): number =>
    end === 'S'
      ? timelineOf(network, task).startAt(snap(start))
      : timelineOf(network, task).finishAt(snap(start + duration[task]));
  const side = (task: number, end: string, moment: number, binds: boolean): HandoffSide => {
    const role = roles?.[task];
    return {
      task: plan.tasks[task].id,
      crew: plan.tasks[task].crew ?? null,
      end: end === 'S' ? 'start' : 'finish',
      time: timelines.isSeveral ? timelines.numberAt(moment) : moment,
      ...(timelines.isSeveral && { wall: moment }),
      ...((role === 'started' || role === 'finished') && { state: role }),
      binds,
    };
  };
  const giver = (task: number, end: string, start: number): HandoffSide =>
    side(task, end, momentAt(task, end, start), late.binds[task] && -start === negatedLatest[task]);

  // What is finished and waits for nothing has nothing left to promise.
  const isOwed = (arc: number): boolean =>
    !(
      roles?.[from[arc]] === 'finished' &&
      isFact[from[arc]] &&
      earliest[from[arc]] <= network.release[from[arc]]
    );
  const handoffs = between
    .filter((arc) => crew[from[arc]] !== crew[to[arc]] && isOwed(arc))
    .map((arc): Handoff => {
      const [i, j, link, pin] = [from[arc], to[arc], linkOfArc(network, arc), pins.get(arc)];
      const isMaximum = source[arc] < 0;
      const type = [...(plan.links[link].type ?? 'FS')];
      const [leaves, reaches] = isMaximum ? type.reverse() : type;
      const takes = momentAt(j, reaches, pin?.earliest ?? follow(network, arc, allowed[arc]));
      return {
        link,
        isMaximum,
        isPinned: pin !== undefined,
        giver: pin ? side(i, leaves, pin.moment, true) : giver(i, leaves, allowed[arc]),
        taker: side(j, reaches, takes, pin !== undefined || (early.binds[j] && offered(arc) === release[j])),
      };
    });
  for (const { task, link, head, start } of capsBetween) {
    if (task === head || roles?.[task] === 'finished' || network.overruledLinks?.includes(link)) continue;
    const [leaves, reaches] = plan.links[link].type ?? 'FS';
    const taker = side(head, reaches, momentAt(head, reaches, earliest[head]), false);
    handoffs.push({ link, isMaximum: false, isPinned: false, giver: giver(task, leaves, start), taker });
  }

  const [releases, dues] = openBounds(plan);
  plan.tasks.forEach(({ chosenStart }, task) => {
    // A start that was chosen in the whole plan is not the crew's to move.
    const isFixed = chosenStart !== undefined && (roles?.[task] ?? 'open') === 'open';
    if (isFixed || early.binds[task])
      releases[task] = momentAt(task, 'S', isFixed ? earliest[task] : release[task]);
    if (isFixed || late.binds[task])
      dues[task] = momentAt(task, 'F', isFixed ? earliest[task] : -negatedLatest[task]);
  });
  return { bounded: withBounds(plan, releases, dues), handoffs };
}
