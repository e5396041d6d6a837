import { useState, type ReactNode } from 'react';
import { readFlag, writeFlag } from '../../store/host.ts';
import { dismiss } from '../../store/notices.ts';
import type { Notice } from '../../store/state.ts';
import { Banner, PageBanner } from '../controls/Banner.tsx';
import { Button } from '../controls/Button.tsx';
import { editor, useEditor } from '../editor.ts';

function Intro(): ReactNode {
  const [isSeen, setSeen] = useState(() => readFlag(editor.host, 'leeway.intro-seen') !== undefined);
  const onDismiss = (): void => {
    writeFlag(editor.host, 'leeway.intro-seen', 'yes');
    setSeen(true);
  };
  // It greets the plan that the visit starts with.
  const isOver = useEditor(({ opened }) => opened > 1);
  if (isSeen || isOver) return null;
  return (
    <PageBanner rank="welcome" tone="info" onDismiss={onDismiss}>
      Each task gets a <strong>window</strong>: start it at any time in that window and the plan holds,
      whatever the other tasks choose in theirs.
    </PageBanner>
  );
}

function NoticeBanner({ topic, about, tone, title, lines = [], actions = [] }: Notice): ReactNode {
  const buttons = actions.map(({ label, run }) => (
    <Button key={label} onClick={run}>
      {label}
    </Button>
  ));
  const message = {
    tone,
    onDismiss: () => dismiss(editor, topic),
    actions: buttons,
    children: (
      <>
        <strong>{title}</strong>
        <ul>
          {lines.map((line, at) => (
            <li key={at}>{line}</li>
          ))}
        </ul>
      </>
    ),
  };
  if (about !== 'edit')
    return <PageBanner rank={tone === 'info' ? 'news' : 'warning'} subject={title} {...message} />;
  // A word about an edit floats, so that it does not move what the planner is working on.
  return (
    <div className="toast">
      <Banner {...message} />
    </div>
  );
}

export function Notices(): ReactNode {
  const notices = useEditor((state) => state.notices);
  return (
    <>
      <Intro />
      {notices.map((notice) => (
        <NoticeBanner key={notice.topic} {...notice} />
      ))}
    </>
  );
}
