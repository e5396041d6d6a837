import { Component, Suspense, type ReactNode } from 'react';
import { messageOf } from '../../plan/text.ts';
import { downloadOpenPlan } from '../../store/exporting/save.ts';
import { notify } from '../../store/notices.ts';
import { isLoadFailure, reloadAction } from '../../store/page/offline.ts';
import type { Action } from '../../store/state.ts';
import { Button } from '../controls/Button.tsx';
import { editor } from '../editor.ts';

interface Props {
  name: string;
  /** For a dialog, which has no place of its own on the page: closes it, and a notice tells of the failure. */
  onFailure?: () => void;
  children: ReactNode;
}

interface State {
  failure?: string;
}

/** Keeps a crash in one view from taking the others, and the means to save, with it. */
export class ViewGuard extends Component<Props, State> {
  override state: State = {};
  private unsubscribe: (() => void) | undefined;

  static getDerivedStateFromError(error: unknown): State {
    return { failure: messageOf(error) };
  }

  override componentDidMount(): void {
    // What it could not show may just have been undone.
    this.unsubscribe = editor.subscribe(({ plan, view, selection }, before) => {
      const { failure } = this.state;
      if (failure === undefined || isLoadFailure(failure)) return;
      if (plan !== before.plan || view !== before.view || selection !== before.selection) this.retry();
    });
  }

  override componentWillUnmount(): void {
    this.unsubscribe?.();
  }

  override componentDidCatch(error: unknown): void {
    if (!this.props.onFailure) return;
    const { title, text, action } = this.report(messageOf(error));
    notify(editor, {
      topic: `view ${this.props.name}`,
      tone: 'error',
      title: `${title}.`,
      lines: [text],
      actions: action && [action],
    });
    this.props.onFailure();
  }

  private readonly retry = (): void => this.setState({ failure: undefined });

  private report(failure: string): { title: string; text: string; action: Action | undefined } {
    const title = `The ${this.props.name} could not be shown`;
    // React remembers that a part failed to load, so only a reload fetches it again.
    return isLoadFailure(failure)
      ? { title, text: 'Your plan is safe. Check the connection, and reload.', action: reloadAction(editor) }
      : { title, text: `Your plan is safe. ${failure}`, action: undefined };
  }

  override render(): ReactNode {
    const { failure } = this.state;
    if (failure === undefined) return <Suspense>{this.props.children}</Suspense>;
    if (this.props.onFailure) return null;
    const { title, text, action = { label: 'Try again', run: this.retry } } = this.report(failure);
    return (
      <div className="placeholder" role="alert">
        <h2>{title}</h2>
        <p>{text}</p>
        <Button onClick={action.run}>{action.label}</Button>
        <Button look="quiet" onClick={() => downloadOpenPlan(editor)}>
          Download the plan
        </Button>
      </div>
    );
  }
}
