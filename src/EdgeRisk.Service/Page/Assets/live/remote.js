import { h } from '../shell/dom.js';
import { changed, state } from '../shell/state.js';
import { messageOf, request } from './api.js';

// However fast the plant changes, one page asks the controller for one thing at most this often.
const rest = 400;
const restAfterError = 2000;
const lateAfter = 2000;
const forgetAfter = 5000;

/**
 * Something that the service works out on request. It is fetched while a view shows it, and again after each change of the plant.
 * @template T
 */
export class Remote {
  /** @type {{ subject: string, data?: T, error?: string } | null} */
  #answer = null;
  #asked = '';
  #busy = false;
  #shownAt = 0;
  /** @type {number | null} */
  #waitingSince = null;

  /**
   * @param {{ path: string, body?: object, subject?: string, every?: number }} question
   *   The last answer stays on show until the next comes, unless the `subject` has changed. `every` asks again after that many seconds.
   * @param {(data: T) => Child} render
   * @returns {Child}
   */
  show({ path, body, subject = path + JSON.stringify(body), every }, render) {
    // What was fetched when the view was last open says nothing about now.
    if (!state.stale && performance.now() - this.#shownAt > forgetAfter) [this.#answer, this.#asked] = [null, ''];
    this.#shownAt = performance.now();

    const key = JSON.stringify([path, body, state.revision, every && Math.floor(performance.now() / 1000 / every)]);
    if (key !== this.#asked && !this.#busy && !state.stale) void this.#fetch(key, subject, path, body);

    const answer = this.#answer?.subject === subject ? this.#answer : null;
    if (answer?.error) return h('p.problem', null, `Not available: ${answer.error}`);
    if (answer?.data === undefined) return h('p.quiet', null, state.stale ? 'Not available.' : 'Loading…');
    const late = this.#waitingSince !== null && performance.now() - this.#waitingSince > lateAfter;
    return [late && h('p.problem', { 'data-key': 'late' }, 'Out of date: waiting for the service.'), render(answer.data)];
  }

  /** @param {string} key @param {string} subject @param {string} path @param {object} [body] */
  async #fetch(key, subject, path, body) {
    [this.#asked, this.#busy, this.#waitingSince] = [key, true, performance.now()];
    try {
      this.#answer = { subject, data: /** @type {T} */ (await request(path, body)) };
    } catch (error) {
      this.#answer = { subject, error: messageOf(error) };
      this.#asked = '';
    }

    this.#waitingSince = null;
    changed();
    setTimeout(() => {
      this.#busy = false;
      changed();
    }, this.#asked ? rest : restAfterError);
  }
}
