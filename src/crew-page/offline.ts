// Keeps the page itself on the phone, so that it opens with no signal.

/**
 * Plain http allows no service worker, and so the server lets the browser's cache keep the page for a long time.
 * Fetching it anew, with the files that it names, starts that time again and brings any newer build for the next visit.
 */
async function renewCachedCopy(): Promise<void> {
  const html = await (await fetch(location.pathname, { cache: 'no-cache' })).text();
  const names = html.match(/assets\/[\w.-]+/g) ?? [];
  await Promise.all(names.map(async (name) => (await fetch(name)).blob()));
}

async function registerWorker(): Promise<void> {
  await navigator.serviceWorker.register('service-worker.js');
  // Told which script this tab runs, it clears out older builds.
  navigator.serviceWorker.controller?.postMessage(import.meta.url, [new MessageChannel().port2]);
}

/** The page works without either, for as long as it is open. */
export function keepForOffline(): void {
  void Promise.allSettled([renewCachedCopy(), registerWorker()]);
}
