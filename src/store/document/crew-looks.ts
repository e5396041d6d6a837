// How crews look on screen.
import type { CrewLook } from '../../drawing/shapes.ts';
import { colorAt, CREW_COLORS, NO_CREW_COLOR, PLAIN_COLOR } from '../../plan/colors.ts';
import type { Crew, Plan } from '../../plan/plan.ts';
import { nameOf, NO_CREW } from '../../plan/text.ts';
import { cached } from '../memo.ts';

export function crewColor({ color }: Crew, place: number): string {
  const isUsable =
    color !== undefined && PLAIN_COLOR.test(color) && (globalThis.CSS?.supports('color', color) ?? true);
  return isUsable ? color : colorAt(place);
}

export function nextCrewColor(crews: readonly Crew[]): string {
  const used = new Set(crews.map(crewColor));
  return CREW_COLORS.find(({ value }) => !used.has(value))?.value ?? colorAt(crews.length);
}

const NO_CREW_LOOK: CrewLook = { name: NO_CREW, color: NO_CREW_COLOR };
const looksById = cached(
  (crews: Crew[]) =>
    new Map(crews.map((crew, place) => [crew.id, { name: nameOf(crew), color: crewColor(crew, place) }])),
);

export function crewLook({ crews }: Plan, id: string | null | undefined): CrewLook {
  return (id && looksById(crews).get(id)) || NO_CREW_LOOK;
}
