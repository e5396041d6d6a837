// What a context menu is about. Opening one selects that, unless it is part of the selection already.
import type { Position } from '../../plan/plan.ts';
import { onlyLink, onlyTask, select, taskOf } from '../../store/document/selection.ts';
import { NOTHING } from '../../store/state.ts';
import { editor } from '../editor.ts';
import { isInTable } from '../table/loading.ts';
import { showOverlay, type MenuTarget } from './overlay.ts';

function pick(target: Element, hovered: string | undefined): MenuTarget['about'] {
  // The table has moved its own cursor by now.
  if (target.closest('.grid')) return 'rows';
  const { selection } = editor.getState();
  const link = target.closest('[data-link-index]')?.getAttribute('data-link-index');
  if (link) {
    if (!selection.links.has(Number(link))) select(editor, onlyLink(Number(link)));
    return 'links';
  }
  const task = target.closest('[data-task-id]')?.getAttribute('data-task-id') ?? hovered;
  if (task !== undefined && taskOf(editor.getState(), task)) {
    if (!selection.tasks.has(task)) select(editor, onlyTask(task));
    return 'tasks';
  }
  if (target.closest('.react-flow__nodesselection')) return 'tasks';
  select(editor, NOTHING);
  return 'background';
}

export function showMenuAt(target: Element, point: Position, hovered?: string): void {
  showOverlay({ kind: 'menu', about: pick(target, hovered), point });
}

function pointOn(element: Element | null): Position {
  const box = element?.getBoundingClientRect();
  if (!box) return { x: innerWidth / 2, y: innerHeight / 3 };
  const within = (value: number, most: number): number => Math.max(0, Math.min(most, value));
  return { x: within(box.x + box.width / 2, innerWidth), y: within(box.y + box.height / 2, innerHeight) };
}

/** From the keyboard: about the task or link that has the focus, or else the selection. */
export function showMenuForFocus(): void {
  const focused = document.activeElement ?? document.body;
  const marked = '[data-task-id], [data-link-index]';
  if (isInTable(focused)) return showMenuAt(focused, pointOn(focused.querySelector('[data-active]')));
  const own =
    focused.closest(marked) ?? (focused.firstElementChild?.matches(marked) && focused.firstElementChild);
  const { tasks, links } = editor.getState().selection;
  const [[task], [link]] = [tasks, links];
  if (own && task === undefined && link === undefined) return showMenuAt(own, pointOn(own));
  const [about, selector] =
    task !== undefined
      ? (['tasks', `[data-task-id="${CSS.escape(task)}"]`] as const)
      : link !== undefined
        ? (['links', `[data-link-index="${link}"]`] as const)
        : (['background', '.diagram'] as const);
  showOverlay({ kind: 'menu', about, point: pointOn(document.querySelector(selector)) });
}
