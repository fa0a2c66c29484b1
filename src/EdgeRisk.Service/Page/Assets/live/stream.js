import { changed, state } from '../shell/state.js';
import { refreshSession } from './api.js';

const staleAfter = 3000;
const retryAfter = 2000;

// A cut cable closes nothing, so a stream that stays silent is given up too.
const abandonAfter = 6000;

/** @type {EventSource | undefined} */
let source;
let opened = 0;
let heard = performance.now();

export function connect() {
  source?.close();
  opened = performance.now();
  void refreshSession();
  source = new EventSource('api/events');
  source.onerror = () => source?.close();
  source.addEventListener('status', event => {
    state.status = JSON.parse(event.data);
    state.revision++;
    hear();
  });
  source.addEventListener('tick', event => {
    if (!state.status) return;
    Object.assign(state.status, JSON.parse(event.data));
    hear();
  });
}

function hear() {
  heard = performance.now();
  state.stale = false;
  changed();
}

/** Keeps the stream open for ever, and marks the page stale while it is silent. */
export function watch() {
  connect();
  setInterval(() => {
    const now = performance.now();
    if (!state.stale && now - heard > staleAfter) {
      state.stale = true;
      changed();
    }

    const closed = source?.readyState === EventSource.CLOSED;
    if (closed ? now - opened > retryAfter : now - Math.max(heard, opened) > abandonAfter) connect();
  }, 200);
}
