// The rules about links.
import { groupBy } from '../../plan/lookups.ts';
import type { Link } from '../../plan/plan.ts';
import type { Fix } from './fixes.ts';
import { redundantLinks } from './redundant-links.ts';
import type { Case, Subject } from './subject.ts';

type LinkRule = 'loop' | 'lead' | 'lag' | 'link-type' | 'redundant-link';

/** `among` counts the links that lead to unfinished work. */
export function linkCases(subject: Subject): { among: number; cases: Record<LinkRule, Case[]> } {
  const { plan, roles, ties, loop } = subject;
  const tiesOf = groupBy(ties, ({ origin }) => origin);
  const live = [...tiesOf].flatMap(([link, own]) =>
    own.some(({ to }) => roles[to] !== 'finished') ? link : [],
  );
  function caseOf(link: number, fix?: Fix): Case {
    const tasks = new Set(tiesOf.get(link)?.flatMap((tie) => [tie.link.from, tie.link.to]));
    return { tasks: [...tasks], link, ...(fix && { fix }) };
  }
  const where = (test: (link: Link) => boolean): number[] => live.filter((link) => test(plan.links[link]));
  // A lead that points back along a chain is how some files write a maximum lag. Without it there would be a loop.
  const part = subject.network?.part;
  const isMaximumLag = (link: number): boolean | undefined =>
    part && tiesOf.get(link)?.some(({ from, to }) => part[from] === part[to]);
  const removal = (link: number): Case => caseOf(link, { kind: 'remove-link', link });
  return {
    among: live.length,
    cases: {
      loop: [...new Set(loop?.links)].map(removal),
      lead: where(({ lag = 0 }) => lag < 0).map((link) =>
        caseOf(link, isMaximumLag(link) ? undefined : { kind: 'remove-lead', link }),
      ),
      lag: where(({ lag = 0 }) => lag > 0).map((link) => caseOf(link)),
      'link-type': where(({ type = 'FS' }) => type !== 'FS').map((link) => caseOf(link)),
      'redundant-link': loop ? [] : redundantLinks(subject).map(removal),
    },
  };
}
