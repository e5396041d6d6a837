import '@fontsource-variable/inter/wght.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import './theme.css';
import './controls/controls.css';
import './controls/popups.css';
import { createEditor } from '../store/create-editor.ts';
import { browserHost } from '../store/page/host.ts';
import { startInPage } from '../store/page/start.ts';
import { App } from './app/App.tsx';
import { startTheme } from './app/theme.ts';
import { ViewGuard } from './app/ViewGuard.tsx';
import { editor, showEditor } from './editor.ts';
import { resetTimeViewWithPlan } from './gantt/time-view.ts';

showEditor(createEditor(browserHost()));
startTheme();
resetTimeViewWithPlan();
void startInPage(editor);
createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <ViewGuard name="editor">
      <App />
    </ViewGuard>
  </StrictMode>,
);
