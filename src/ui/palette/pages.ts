// What each page of the palette offers for what has been typed.
import { Folder, Plus, Spline, X, type LucideIcon } from 'lucide-react';
import { flushSync } from 'react-dom';
import { labelById } from '../../plan/labels.ts';
import { otherEnd, type End } from '../../plan/link-index.ts';
import { nameKey } from '../../plan/naming.ts';
import { nameById, outlineOf, type Entry } from '../../plan/outline.ts';
import { searchPlan } from '../../plan/search.ts';
import { nameOf, NO_CREW } from '../../plan/text.ts';
import { linkText } from '../../plan/time/elapsed.ts';
import { foldText } from '../../plan/time/words.ts';
import { crewLook } from '../../store/document/crew-looks.ts';
import { changeFilter } from '../../store/document/filter.ts';
import {
  goTo,
  groupsPicked,
  linksOfSelection,
  onlyLink,
  pickTask,
  select,
} from '../../store/document/selection.ts';
import { groupSelection, setGroup } from '../../store/edits/groups.ts';
import { linkSelectionWith } from '../../store/edits/links.ts';
import { addCrew } from '../../store/edits/plan.ts';
import { changeTasks } from '../../store/edits/tasks.ts';
import { COMMAND_GROUPS, COMMANDS } from '../commands/all.ts';
import { chordText, isEnabled } from '../commands/command.ts';
import { focusInspector } from '../commands/editing.ts';
import { editor } from '../editor.ts';
import { keysHere } from './keys-here.ts';
import type { PageName } from './overlay.ts';

export interface Choice {
  key: string;
  label: string;
  /** An icon, or a crew's colour. */
  mark: LucideIcon | string;
  detail?: string;
  shortcut?: string;
  run: () => unknown;
}

export interface Section {
  title?: string;
  choices: Choice[];
}

interface Page {
  prompt: string;
  sections: (text: string) => Section[];
}

const MOST_LISTED = 50;
const MOST_AMONG_COMMANDS = 6;

const show = (id: string): void => goTo(editor, id);

/** Those that have every word, with the closest first. */
function matching(choices: readonly Choice[], text: string, context = ''): Choice[] {
  const words = foldText(text).split(/\s+/);
  return choices
    .filter(({ label }) => words.every((word) => foldText(`${label} ${context}`).includes(word)))
    .sort((a, b) => distance(a, text) - distance(b, text));
}

function distance({ label }: Choice, text: string): number {
  const [own, sought] = [foldText(label).replace('…', ''), foldText(text)];
  const rank = [own === sought, own.startsWith(sought), own.includes(` ${sought}`), own.includes(sought)];
  return rank.includes(true) ? rank.indexOf(true) : rank.length;
}

function itemChoice({ id, at, isGroup, place, parent }: Entry, run: (id: string) => void): Choice {
  const { plan } = editor.getState();
  const crew = isGroup ? undefined : plan.tasks[place].crew;
  const { name, color } = crewLook(plan, crew);
  return {
    key: `row ${at}`,
    label: labelById(plan, id),
    mark: isGroup ? Folder : color,
    detail: [parent && nameById(plan, parent.id), crew && name, `row ${at + 1}`].filter(Boolean).join(' · '),
    run: () => run(id),
  };
}

function found(
  text: string,
  run: (id: string) => void,
  isWanted?: (entry: Entry) => boolean,
  most = MOST_LISTED,
): Section {
  const { found: entries, count } = searchPlan(editor.getState().plan, text, most, isWanted);
  return {
    title: count > most ? `The first ${most} of ${count.toLocaleString('en')}` : undefined,
    choices: entries.map((entry) => itemChoice(entry, run)),
  };
}

function isUnselected({ id }: Entry): boolean {
  const { selection } = editor.getState();
  return !selection.tasks.has(id) && !groupsPicked(selection)?.has(id);
}

function commands(text: string): Section[] {
  const sections = Object.entries(COMMAND_GROUPS).map(([title, group]) => {
    const choices = Object.entries(group)
      .filter(([, command]) => command !== COMMANDS.palette && isEnabled(command, editor.getState()))
      .map(([key, command]): Choice => {
        const [chord] = keysHere(command);
        return {
          key,
          label: command.label,
          mark: command.icon,
          shortcut: chord && chordText(chord),
          run: command.run,
        };
      });
    // “Export” finds every export, but “crew” must not find all that stands beside the crews.
    return { title, choices: matching(choices, text, title.includes(' ') ? '' : title) };
  });
  if (text.trim() === '') return sections;
  const canSearch = isEnabled(COMMANDS.search, editor.getState());
  const tasks = canSearch ? found(text, show, undefined, MOST_AMONG_COMMANDS).choices : [];
  const best = ({ choices }: Section): number => (choices[0] ? distance(choices[0], text) : 0);
  return [...sections, { title: 'Go to', choices: tasks }].sort((a, b) => best(a) - best(b));
}

function neighbours(own: End, text: string): Section[] {
  const { byId } = outlineOf(editor.getState().plan);
  const ids = new Set(linksOfSelection(editor.getState(), own).map((link) => link[otherEnd(own)]));
  if (text.trim() !== '') return [found(text, show, ({ id }) => ids.has(id))];
  return [{ choices: [...ids].slice(0, MOST_LISTED).map((id) => itemChoice(byId.get(id) as Entry, show)) }];
}

function links(text: string): Section[] {
  const { plan } = editor.getState();
  return (['to', 'from'] as const).map((own) => {
    const choices = linksOfSelection(editor.getState(), own).map((link, at): Choice => ({
      key: `${own} ${at}`,
      label: labelById(plan, link[otherEnd(own)]),
      mark: Spline,
      detail: linkText(plan, link),
      run() {
        flushSync(() => select(editor, onlyLink(plan.links.indexOf(link))));
        focusInspector();
      },
    }));
    return {
      title: own === 'to' ? 'Comes after' : 'Comes before',
      choices: matching(choices, text).slice(0, MOST_LISTED),
    };
  });
}

/** Offers to make one of the name that was typed, unless there is one. */
function orNew(choices: Choice[], text: string, noun: string, make: (name: string) => unknown): Section[] {
  const name = text.trim();
  const isNew = name !== '' && !choices.some(({ label }) => nameKey(label) === nameKey(name));
  const fresh = { key: 'new', label: `New ${noun} “${name}”`, mark: Plus, run: () => make(name) };
  return [{ choices: isNew ? [...choices, fresh] : choices }];
}

function crewChoices(text: string, choose: (crew?: string) => void): Choice[] {
  const { plan } = editor.getState();
  const choices = plan.crews.map((crew, at): Choice => ({
    key: `crew ${at}`,
    label: nameOf(crew),
    mark: crewLook(plan, crew.id).color,
    run: () => choose(crew.id),
  }));
  const none = { key: 'none', label: NO_CREW, mark: X, run: () => choose() };
  return matching([...choices, none], text).slice(0, MOST_LISTED);
}

function crews(text: string): Section[] {
  const { selection } = editor.getState();
  const all = crewChoices(text, (crew) => changeTasks(editor, selection.tasks, 'assign crew', { crew }));
  return orNew(all, text, 'crew', (name) => addCrew(editor, selection.tasks, name));
}

function groups(text: string): Section[] {
  const { choices } = found(
    text,
    (id) => setGroup(editor, id),
    (entry) => entry.isGroup && isUnselected(entry),
  );
  const none = matching(
    [{ key: 'none', label: 'No group', mark: X, run: () => setGroup(editor, undefined) }],
    text,
  );
  return orNew([...choices, ...none], text, 'group', (name) => groupSelection(editor, name));
}

function linking(prompt: string, own: End): Page {
  return {
    prompt,
    sections: (text) => [found(text, (id) => linkSelectionWith(editor, id, own), isUnselected)],
  };
}

export const PAGES: Record<PageName, Page> = {
  commands: { prompt: 'Type a command or a task’s name', sections: commands },
  search: { prompt: 'Go to a task by name, id or row', sections: (text) => [found(text, show)] },
  select: {
    prompt: 'Add a task to the selection',
    sections: (text) => [
      found(
        text,
        (id) => pickTask(editor, id, true),
        (entry) => !entry.isGroup && isUnselected(entry),
      ),
    ],
  },
  after: linking('The selection comes after', 'to'),
  before: linking('The selection comes before', 'from'),
  links: { prompt: 'Choose the link to edit', sections: links },
  predecessors: { prompt: 'Go to a predecessor', sections: (text) => neighbours('to', text) },
  successors: { prompt: 'Go to a successor', sections: (text) => neighbours('from', text) },
  crew: { prompt: 'Choose a crew, or name a new one', sections: crews },
  group: { prompt: 'Choose a group, or name a new one', sections: groups },
  'only crew': {
    prompt: 'Show only the crew',
    sections: (text) => [
      { choices: crewChoices(text, (crew) => changeFilter(editor, { crew: crew ?? null })) },
    ],
  },
  'only group': {
    prompt: 'Show only the group',
    sections: (text) => [
      found(
        text,
        (group) => changeFilter(editor, { group }),
        ({ isGroup }) => isGroup,
      ),
    ],
  },
};
