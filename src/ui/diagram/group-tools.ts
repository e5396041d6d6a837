// What the diagram does with groups. The code is fetched with the first plan that has any, and then stands here.
import type { Arrangement } from '../../drawing/diagram/arrangement.ts';
import type { Position } from '../../plan/plan.ts';

export interface GroupTools {
  /** Chooses the collapsed groups for a plan or a filter that is new, and shows the selected task. */
  settle: () => void;
  /** Opens the groups around these tasks, unless they are too many to read. */
  uncover: (ids: readonly string[]) => void;
  /** Where these tasks are those of the selected group, shows that group and returns true. */
  showPickedGroup: (ids: readonly string[]) => boolean;
  /** Without an id: the group that has the keyboard's focus, is selected, or holds the selected task. */
  toggle: (id?: string) => void;
  collapse: (reach: 'level' | 'all') => void;
  expand: (reach: 'level' | 'all') => void;
  /** The group and the stored position for a new card at a point, or beside a card. */
  spotAt: (
    arrangement: Arrangement,
    point: Position,
    beside?: string,
  ) => { group?: string; position: Position };
  positionsAfterMove: (
    arrangement: Arrangement,
    moved: ReadonlySet<number>,
    by: Position,
  ) => Map<string, Position>;
}

export const groupTools: { live?: GroupTools } = {};
