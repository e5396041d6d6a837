// Timers that run inside the page, so that the driver's own delays are not counted.

/** Passed to `addInitScript`. It is text, because the driver's compiler adds helpers to functions. */
export const PROBES = `
  const afterPaint = () => new Promise((resolve) => requestAnimationFrame(() => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(performance.now());
    port2.postMessage(0);
  }));

  // The time at which the frame that shows current windows has been drawn.
  window.whenWindowsShow = (isNew) => new Promise((resolve) => {
    const observer = new MutationObserver((changes) => {
      if (!document.querySelector('.gantt[aria-busy="false"] .bar-work') || !isNew(changes)) return;
      observer.disconnect();
      resolve(afterPaint());
    });
    observer.observe(document, { subtree: true, childList: true, attributeFilter: ['aria-busy'] });
  });
  window.firstWindows = whenWindowsShow(() => true);

  window.timeFrom = (type, isNew) => {
    const started = new Promise((resolve) => addEventListener(type, resolve, { capture: true, once: true }));
    window.timing = Promise.all([started, whenWindowsShow(isNew)]).then(([event, end]) => end - event.timeStamp);
  };
  window.timeOpening = () => {
    const old = document.querySelector('.gantt');
    timeFrom('change', () => !old.isConnected);
  };
  // The time until the first windows show, and until the full answer has replaced a first one.
  window.timeEdit = () => {
    let pressed;
    addEventListener('keydown', (event) => (pressed = event.timeStamp), { capture: true, once: true });
    timeFrom('keydown', (changes) => changes.some(({ target, type }) => type === 'attributes' && target.matches('.gantt')));
    window.timing = timing.then(async (first) => {
      let end = pressed + first;
      while (!document.querySelector('.mode-bar .total[data-stale="false"]')) end = await afterPaint();
      return [first, end - pressed];
    });
  };

  window.recordFrames = () => {
    const times = [];
    let frame = requestAnimationFrame(function next() {
      times.push(performance.now());
      frame = requestAnimationFrame(next);
    });
    window.stopFrames = () => {
      cancelAnimationFrame(frame);
      return times.slice(1).map((time, at) => time - times[at]);
    };
  };
`;

export function percentile(values, part) {
  return values.toSorted((a, b) => a - b)[Math.ceil(part * values.length) - 1];
}

export const median = (values) => percentile(values, 0.5);
