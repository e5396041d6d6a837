// Tasks go to the clipboard as a table, for spreadsheets and mail, with the tasks themselves in its HTML.
import type { Position } from '../../plan/plan.ts';
import { selectedItems } from '../../store/document/selection.ts';
import { cutSelection, pasteText, selectionAsText } from '../../store/edits/pasting.ts';
import { tellOfEdit } from '../../store/notices.ts';
import { chordText, withPart } from '../commands/command.ts';
import { editor } from '../editor.ts';
import { isInTable, table } from '../table/loading.ts';

const TASKS_IN_HTML = /<table[^>]*\sdata-leeway="([^"]*)"/;

const escaped = (text: string): string => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** Puts in a form that survives an HTML attribute, however a browser writes that again. */
const packed = (json: string): string =>
  json.replace(/[%&<>'\u00a0]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`).replaceAll('"', "'");
const unpacked = (text: string): string =>
  text
    .replaceAll("'", '"')
    .replace(/%([\da-f]{2})/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

export function copyTo(event: ClipboardEvent): void {
  const data = event.clipboardData;
  const isForTable = isInTable(document.activeElement);
  // Text that the planner has marked on the page is what they mean.
  if (!data || (!isForTable && getSelection()?.toString())) return;
  if (isForTable && table && !table.getTable().isWholeRows) {
    const cells = table.copiedCells();
    if (cells === undefined) return;
    data.setData('text/plain', cells);
    if (event.type === 'cut') table.clearCells();
  } else {
    if (selectedItems(editor.getState()).length === 0) return;
    const tasks = selectionAsText(editor.getState());
    // The clipboard cannot wait for the table's logic. In the moment before that arrives, only the tasks are copied.
    const block = table?.selectedRows() ?? [];
    const cell = (text: string): string => `<td>${escaped(table?.guarded(text) ?? '')}</td>`;
    const rows = block.map((row) => `<tr>${row.map(cell).join('')}</tr>`);
    data.setData('text/plain', table?.writeBlock(block) ?? tasks);
    data.setData('text/html', `<table data-leeway="${packed(tasks)}">${rows.join('')}</table>`);
    if (event.type === 'cut') cutSelection(editor, tasks);
  }
  event.preventDefault();
}

function adviseKeys(chord: string): void {
  const title = `The browser keeps the clipboard from menus. Press ${chordText(chord)} instead.`;
  tellOfEdit(editor, { tone: 'info', title });
}

/** This is the one way to have a copy event without its keys, and it needs no permission. */
export function copyByCommand(type: string): void {
  if (!document.execCommand(type)) adviseKeys(type === 'cut' ? 'Mod+X' : 'Mod+C');
}

/** `wish` is where on the diagram the tasks should go. */
export function paste(text: string, html: string, wish?: Position): void {
  const grid = isInTable(document.activeElement) ? table : undefined;
  const own = TASKS_IN_HTML.exec(html)?.[1];
  const tasks = own === undefined ? /^\s*\{[^]*"tasks"/.test(text) && text : unpacked(own);
  const asPlan = (): void =>
    withPart(import('../../store/opening/import-file.ts'), ({ importPastedCells }) =>
      importPastedCells(editor, text),
    );
  if (tasks) return void pasteText(editor, tasks, grid?.spotAbove(grid.rangeOf(grid.viewNow()).top), wish);
  const isBlock = /\t[^]*\n[^]*\S/.test(text);
  if (text === '') return;
  if (grid && !(isBlock && editor.getState().plan.tasks.length === 0))
    grid.pasteCells(text, { label: 'Open as a new plan', run: asPlan });
  else if (/[\t\n]/.test(text.trim())) asPlan();
  else tellOfEdit(editor, { tone: 'info', title: 'The clipboard holds neither tasks nor cells.' });
}

export async function pasteByCommand(wish?: Position): Promise<void> {
  let texts: string[];
  try {
    const [item] = await navigator.clipboard.read();
    const read = async (type: string): Promise<string> =>
      item?.types.includes(type) ? (await item.getType(type)).text() : '';
    texts = await Promise.all([read('text/plain'), read('text/html')]);
  } catch {
    return adviseKeys('Mod+V');
  }
  paste(texts[0], texts[1], wish);
}
