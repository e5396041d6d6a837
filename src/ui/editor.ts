// The editor that the views show. main.tsx makes it before anything is drawn.
import { useStore } from 'zustand';
import type { Editor } from '../store/editor.ts';
import type { EditorState } from '../store/state.ts';

export let editor: Editor;

export function showEditor(made: Editor): void {
  editor = made;
}

export function useEditor<Value>(select: (state: EditorState) => Value): Value {
  return useStore(editor, select);
}
