/** @jsxImportSource preact */
import { render } from 'preact';
import { keepForOffline } from './offline.ts';
import { Page } from './Page.tsx';
import { Session } from './session.ts';
import { Shelf } from './shelf.ts';
import './page.css';

const session = new Session(new URL('..', location.href).href, location.hash, new Shelf(() => localStorage));

// A hidden page lets go of its stream, as a browser has only six connections to a server over plain http.
const followVisibility = (): void => (document.hidden ? session.rest() : session.wake());
document.addEventListener('visibilitychange', followVisibility);
addEventListener('online', followVisibility);
addEventListener('offline', followVisibility);
addEventListener('pagehide', () => session.rest());
addEventListener('pageshow', ({ persisted }) => persisted && followVisibility());
addEventListener('storage', () => session.send());
addEventListener('hashchange', () => location.reload());
followVisibility();

render(<Page session={session} />, document.getElementById('root') as HTMLElement);
keepForOffline();
