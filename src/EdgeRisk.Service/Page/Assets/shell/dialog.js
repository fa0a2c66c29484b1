import { messageOf } from '../live/api.js';
import { h } from './dom.js';

/**
 * Asks for a few values. A dialog stands outside the views, so no update touches it; after a refusal it stays open with the reason.
 * @param {{ title: string, text?: string, fields: Child[], verb: string }} form
 * @param {(values: Record<string, string>) => Promise<unknown>} submit
 * @returns {Promise<boolean>} False if it was cancelled.
 */
export function ask({ title, text, fields, verb }, submit) {
  const problem = h('p.problem', { role: 'alert' });
  const confirm = h('button.primary', null, verb);
  const dialog = /** @type {HTMLDialogElement} */ (h('dialog', { 'aria-label': title }, h('form', { onsubmit },
    h('h2', null, title), text && h('p.quiet', null, text), fields, problem,
    h('div.buttons', null, h('button', { type: 'button', onclick: () => dialog.close() }, 'Cancel'), confirm))));

  /** @param {Event} event */
  async function onsubmit(event) {
    event.preventDefault();
    const values = [...new FormData(/** @type {HTMLFormElement} */ (event.target))].map(([name, value]) => [name, String(value)]);
    confirm.toggleAttribute('disabled', true);
    try {
      await submit(Object.fromEntries(values));
      dialog.close('done');
    } catch (error) {
      problem.textContent = messageOf(error);
    }
    confirm.toggleAttribute('disabled', false);
  }

  document.body.append(dialog);
  dialog.showModal();
  return new Promise(resolve => dialog.addEventListener('close', () => {
    dialog.remove();
    resolve(dialog.returnValue === 'done');
  }));
}

/** @param {string} label @param {string} name @param {Parameters<typeof h>[1]} [attributes] */
export const field = (label, name, attributes) => h('label', null, label, h('input', { name, required: true, autocomplete: 'off', ...attributes }));

let noticeTimer = 0;

/** Says how a request went. @param {string} text @param {boolean} [failed] */
export function notify(text, failed = false) {
  const notice = /** @type {HTMLElement} */ (document.getElementById('notice'));
  notice.replaceChildren(h('p', { class: failed && 'failed' }, text));
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => notice.replaceChildren(), failed ? 15_000 : 6000);
}
