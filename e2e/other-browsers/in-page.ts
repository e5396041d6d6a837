// These functions are sent to the page as text, so each must stand alone.

/** Collects uncaught errors, breaches of the content policy and crash notices, however briefly they show. */
export function watchForSurprises() {
  if (window.surprises) return;
  const surprises = (window.surprises = new Set());
  addEventListener('error', ({ message }) => surprises.add(message));
  addEventListener('unhandledrejection', ({ reason }) => surprises.add(String(reason)));
  addEventListener('securitypolicyviolation', ({ violatedDirective, blockedURI }) =>
    surprises.add(`Content Security Policy: ${violatedDirective} refused ${blockedURI}`),
  );
  const readNotices = () => {
    for (const { textContent } of document.querySelectorAll('[role="alert"], [role="status"]'))
      if (/crashed|could not be (shown|loaded)/.test(textContent)) surprises.add(textContent);
  };
  readNotices();
  new MutationObserver(readNotices).observe(document, {
    subtree: true,
    childList: true,
    characterData: true,
  });
}

export function takeSurprises() {
  const found = [...(window.surprises ?? [])];
  window.surprises?.clear();
  return found;
}

/** The text of each match, or for a field its value. */
export function textsAt(xpath) {
  const found = document.evaluate(xpath, document, null, XPathResult.ORDERED_NODE_SNAPSHOT_TYPE);
  return Array.from({ length: found.snapshotLength }, (_, at) => found.snapshotItem(at)).map((element) =>
    element.matches('input, select') ? element.value : element.textContent.trim(),
  );
}

/** The middle of the first match, once it is enabled, at rest and uncovered. Until then, what is in the way. */
export async function middleOf(xpath) {
  const element = document.evaluate(
    xpath,
    document,
    null,
    XPathResult.FIRST_ORDERED_NODE_TYPE,
  ).singleNodeValue;
  if (!element) return { obstacle: 'It is not on the page.' };
  if (element.matches(':disabled, [aria-disabled="true"]')) return { obstacle: 'It is disabled.' };
  const middle = () => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return { x: x + width / 2, y: y + height / 2 };
  };
  const before = middle();
  await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
  const { x, y } = middle();
  if (x !== before.x || y !== before.y) return { obstacle: 'It is moving.' };
  if (element.contains(document.elementFromPoint(x, y))) return { x, y };
  element.scrollIntoView({ block: 'nearest' });
  return { obstacle: 'It is covered or out of view.' };
}

/** How many pixels of a PNG have exactly this colour. */
export async function countPixels(base64, color) {
  const image = await createImageBitmap(
    new Blob([Uint8Array.from(atob(base64), (each) => each.charCodeAt(0))]),
  );
  const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
  context.drawImage(image, 0, 0);
  const { data } = context.getImageData(0, 0, image.width, image.height);
  let count = 0;
  for (let at = 0; at < data.length; at += 4)
    if (((data[at] << 16) | (data[at + 1] << 8) | data[at + 2]) === color) count++;
  return count;
}
