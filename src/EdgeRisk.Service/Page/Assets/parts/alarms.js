import { acknowledge, shelve, unshelve } from '../live/actions.js';
import { h } from '../shell/dom.js';
import { state } from '../shell/state.js';
import { card, LongList } from './widgets.js';
import { moment, percent } from './words.js';

const list = new LongList(4);

/** @param {Alarm} alarm */
const awaitsOperator = alarm => alarm.sounding || alarm.state === 'latched';

/** The second half of a double click would land on the alarm that took the first one's place. @param {string} label @param {() => unknown} act @param {string} [look] */
const button = (label, act, look) =>
  h('button', { class: look, 'data-key': label, disabled: state.stale, onclick: event => /** @type {MouseEvent} */ (event).detail > 1 || act() }, label);

/** @param {AlarmCause} cause @param {boolean} withShare */
const causeText = (cause, withShare) => [cause.text, withShare && cause.share !== null && h('span.quiet', null, ` (${percent(cause.share)} of the risk)`)];

/** @param {string | null} action */
const actionText = action => action && h('p.action', null, h('b', null, 'Action: '), action);

/** The main cause with its reading and what to do, and then the other causes. @param {Alarm} alarm */
function why({ causes: [main, ...others], action }) {
  return h('div.why', null,
    main && h('p', null, causeText(main, others.length > 0)),
    actionText(action),
    others.length > 0 && h('ul.others', null, others.map(cause => h('li', null, causeText(cause, true), actionText(cause.action)))));
}

/** @param {Alarm} alarm @param {Status} status */
export function alarmRow(alarm, status) {
  const standing = alarm.shelved_until ? `shelved until ${moment(alarm.shelved_until, status)}` : alarm.state;
  return h(`li.alarm.${alarm.priority}.${alarm.state}`, { 'data-key': alarm.number },
    h('span.priority', null, alarm.priority),
    h('div.text', null,
      h('p.message', null, alarm.headline),
      why(alarm),
      h('small', null, `${moment(alarm.since, status)} · ${alarm.kind.replaceAll('-', ' ')} · ${standing}`)),
    h('div.buttons', null,
      awaitsOperator(alarm) && button('Acknowledge', () => acknowledge([alarm]), 'primary'),
      alarm.shelved_until ? button('Unshelve', () => unshelve(alarm)) : button('Shelve', () => shelve(alarm))));
}

/** @param {Status} status @param {Child} advice */
export function alarmCard(status, advice) {
  // Only those on show: nobody should acknowledge what they have not seen.
  const rows = (/** @type {Alarm[]} */ shown) => h('ul.alarms', null, shown.map(alarm => alarmRow(alarm, status)));
  const waiting = list.shown(status.alarms).filter(awaitsOperator);
  return card('Alarms', waiting.length > 1 && button(`Acknowledge these ${waiting.length}`, () => acknowledge(waiting)),
    list.show(status.alarms, rows, 'No alarms.'), advice);
}
