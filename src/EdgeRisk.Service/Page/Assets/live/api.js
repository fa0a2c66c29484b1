import { changed, state } from '../shell/state.js';

const patience = 15_000;

export class Refusal extends Error {
  /** @param {number} status 0 when no answer came. @param {string} message */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** @param {unknown} error */
export const messageOf = error => (error instanceof Error ? error.message : String(error));

/**
 * A GET, or with a body a POST. JSON Lines come back as an array.
 * @param {string} path @param {object} [body] @returns {Promise<unknown>}
 */
export async function request(path, body) {
  const post = body && { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(body) };
  let response, text;
  try {
    response = await fetch(path, { cache: 'no-store', signal: AbortSignal.timeout(patience), ...post });
    text = await response.text();
  } catch {
    throw new Refusal(0, 'the service did not answer');
  }

  const type = response.headers.get('Content-Type') ?? '';
  if (!response.ok) throw new Refusal(response.status, type.includes('json') ? JSON.parse(text).error : `the service answered ${response.status}`);
  if (type.includes('ndjson')) return text.split('\n').filter(Boolean).map(line => JSON.parse(line));
  return text ? JSON.parse(text) : null;
}

let sessionRequests = 0;

export async function refreshSession() {
  const number = ++sessionRequests;
  try {
    const session = /** @type {Session} */ (await request('api/session'));

    // A late answer from before a login must not undo it.
    if (number !== sessionRequests) return;
    state.session = session;
    if (!state.session.may_read) state.status = null;
    changed();
  } catch {
    // The service is away, which the stale banner says.
  }
}
