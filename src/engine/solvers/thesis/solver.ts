import { isPlainLink, type Plan, type PlanSettings } from '../../../plan/plan.ts';
import { countOf, itemNames, joinWithArrows, linkLabel, nameOf } from '../../../plan/text.ts';
import { allowsLate } from '../../network/network.ts';
import { hasRules } from '../../network/rules.ts';
import { drive, phase, type Solver } from '../solver.ts';
import { egalitarianFlexibility } from './egalitarian.ts';
import { exchangeFlexibility } from './exchange.ts';
import { maximumFlexibility } from './maximum-flexibility.ts';
import { UnsupportedError } from '../../unsupported.ts';
import { widthLimits } from '../../../plan/settings.ts';

/** The algorithms are O(tasks^4). */
const MAX_THESIS_TASKS = 1000;

function beyondThesis(plan: Plan, { mode, leximin }: PlanSettings): string | undefined {
  const { tasks, groups, links } = plan;
  if (hasRules(plan) || allowsLate(plan))
    return 'know one calendar only, and no progress, constraints or lateness';
  if (mode === 'safe') return 'know no delays, so they cannot solve the mode safe';
  if (mode !== 'max' && mode !== 'etf')
    return `solve the modes max and etf only; for ${mode} the thesis has just a linear program`;
  if (widthLimits(plan)) return 'know no limit on the widths (enough)';
  if (leximin) return 'do not share out what is left (leximin)';
  if (tasks.length > MAX_THESIS_TASKS) return `take at most ${countOf(MAX_THESIS_TASKS, 'task')}`;
  const link = links.find((each) => !isPlainLink(each) || each.maxLag !== undefined);
  if (link) {
    const ends = joinWithArrows([link.from, link.to].map(itemNames({ tasks, groups })));
    return `take only finish-to-start links with no lag, but ${ends} is ${linkLabel(link)}`;
  }
  const milestone = tasks.find(({ duration }) => duration === 0);
  if (milestone) return `know no milestones, but ${nameOf(milestone)} is one`;
  const chosen = tasks.find(({ chosenStart }) => chosenStart !== undefined);
  if (chosen) return `know no chosen starts, but ${nameOf(chosen)} has one`;
  const weighted = tasks.find(({ weight = 1 }) => weight !== 1);
  return weighted && `know no weights, but ${nameOf(weighted)} has the weight ${weighted.weight}`;
}

export function requireThesisModel(plan: Plan, settings: PlanSettings): void {
  const reason = beyondThesis(plan, settings);
  if (reason) throw new UnsupportedError(`The thesis's algorithms ${reason}.`);
}

export const solveAsThesis: Solver = async (network, { mode }, checkpoint) => {
  if (mode === 'etf') return drive(egalitarianFlexibility(network), checkpoint);
  const flex = await drive(maximumFlexibility(network), phase(checkpoint, 0, 0.7));
  return drive(exchangeFlexibility(network, flex), phase(checkpoint, 0.7, 1));
};
