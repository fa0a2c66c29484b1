// What an operator can change. Each needs a login, which is asked for when the service wants one.

import { lc, nameOf } from '../parts/words.js';
import { ask, field, notify } from '../shell/dialog.js';
import { messageOf, Refusal, request } from './api.js';
import { connect } from './stream.js';

export function logIn() {
  const fields = [field('Name', 'name', { autocomplete: 'username', autocapitalize: 'off' }), field('Password', 'password', { type: 'password', autocomplete: 'current-password' })];
  return ask({ title: 'Log in', text: 'Every change is logged with the name of its operator.', fields, verb: 'Log in' }, async values => {
    await request('api/login', values);
    connect();
  });
}

export async function logOut() {
  await request('api/logout', {}).catch(error => notify(`Still logged in: ${messageOf(error)}`, true));
  connect();
}

/** @param {string} path @param {object} body */
async function change(path, body) {
  const receipt = await request(path, body).catch(async error => {
    if (error instanceof Refusal && error.status === 401 && await logIn()) return request(path, body);
    throw error;
  });
  notify(/** @type {{ message: string }} */ (receipt).message);
}

/** @param {string} path @param {object} body */
const changeNow = (path, body) => change(path, body).catch(error => notify(`Not confirmed: ${messageOf(error)}`, true));

/** By number, so that an alarm that came after these were shown is never acknowledged with them. @param {Alarm[]} alarms */
export const acknowledge = alarms => changeNow('api/ack', { alarms: alarms.map(alarm => String(alarm.number)) });

/** @param {Alarm} alarm */
export const unshelve = alarm => changeNow('api/unshelve', { alarm: String(alarm.number) });

/** @param {Alarm} alarm */
export const shelve = alarm => ask(
  { title: 'Shelve this alarm', text: alarm.headline, fields: [field('Reason', 'reason'), field('For how long (30m, 2h)', 'for', { value: '1h' })], verb: 'Shelve' },
  values => change('api/shelve', { ...values, alarm: String(alarm.number) }));

/** @param {Barrier} barrier */
export const override = barrier => ask({
  title: `Override ${nameOf(barrier)}`,
  text: `For what no sensor sees. It lowers the barrier from ${lc(barrier.design_lc)} until someone clears it, and raises an alarm when its time is up.`,
  fields: [
    field('Reason', 'reason'),
    field('Level of confidence (0 is out of service)', 'lc', { type: 'number', min: 0, step: 'any', value: 0 }),
    field('For how long (8h, 2d)', 'for', { value: '8h' }),
  ],
  verb: 'Override',
}, values => change('api/override', { ...values, lc: Number(values.lc), barrier: barrier.id }));

/** @param {Barrier} barrier */
export const clearOverride = barrier => ask({
  title: `Clear the override of ${nameOf(barrier)}`,
  text: 'The barrier gets its credit back. Clear it only when it is in service again.',
  fields: [field('Note', 'reason', { required: false })],
  verb: 'Clear override',
}, values => change('api/override/clear', { barrier: barrier.id, reason: values.reason || null }));
