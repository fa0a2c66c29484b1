/** Everything that the views share. Whoever changes it calls `changed`. */
export const state = {
  /** @type {Status | null} */
  status: null,
  /** Counts the statuses received, so that what was worked out from an older one is fetched again. */
  revision: 0,
  /** Nothing has come from the service for too long. */
  stale: false,
  /** @type {Session} */
  session: { operator: null, may_read: true, login: null },
  /** @type {{ kind: 'barrier' | 'scenario', id: string, opener: HTMLElement | SVGElement } | null} */
  panel: null,
};

let draw = () => {};
let pending = false;

/** @param {() => void} render */
export function onChange(render) {
  draw = render;
}

/** Several changes in a row are drawn once. Not on an animation frame: a hidden tab gets none, and its title must stay true. */
export function changed() {
  if (pending) return;
  pending = true;
  setTimeout(() => {
    pending = false;
    draw();
  });
}

/** Gives the focus back to what opened the side panel. */
export function closePanel() {
  state.panel?.opener.focus({ preventScroll: true });
  state.panel = null;
  changed();
}

/** The view and its subject, from an address such as `#/bowties/large-breach`. */
export function route() {
  const [, view = '', subject = ''] = location.hash.split('/');
  try {
    return { view, subject: decodeURIComponent(subject) };
  } catch {
    return { view, subject: '' };
  }
}

/** @param {string} view @param {string} [subject] */
export const link = (view, subject) => `#/${view}${subject ? `/${encodeURIComponent(subject)}` : ''}`;
