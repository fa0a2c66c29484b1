// What surrounds every view: the site's zone, the way to the other views, the first alarm, and the stale banner.

import { logIn, logOut } from '../live/actions.js';
import { soundState, toggleSound } from '../live/sound.js';
import { alarmRow } from '../parts/alarms.js';
import { zoneBadge } from '../parts/widgets.js';
import { clock, moment } from '../parts/words.js';
import { advice } from '../views/advice.js';
import { barriers } from '../views/barriers.js';
import { bowTies } from '../views/bowties.js';
import { cascades } from '../views/cascades.js';
import { field } from '../views/field.js';
import { history } from '../views/history.js';
import { log } from '../views/log.js';
import { overview } from '../views/overview.js';
import { whatIf } from '../views/whatif.js';
import { h } from './dom.js';
import { panel } from './panel.js';
import { link, route, state } from './state.js';

/** @typedef {{ path: string, title: string, render: (status: Status, subject: string) => Child, has?: (status: Status) => boolean }} View */

/** @type {View} */
const home = { path: '', title: 'Overview', render: overview };

/** @type {View[]} */
const views = [
  home,
  { path: 'bowties', title: 'Bow-ties', render: bowTies },
  { path: 'barriers', title: 'Barriers', render: barriers },
  { path: 'advice', title: 'Advice', render: advice },
  { path: 'whatif', title: 'What if', render: whatIf },
  { path: 'cascades', title: 'Cascades', render: cascades, has: status => status.domino.length > 0 },
  { path: 'field', title: 'Field', render: field },
  { path: 'history', title: 'History', render: history },
  { path: 'log', title: 'Log', render: log },
];

const soundLabels = { on: 'Sound on', off: 'Sound off', blocked: 'Tap for sound' };

export function title() {
  const { status, stale } = state;
  return status ? `${stale ? 'STALE' : status.zone.toUpperCase()} · ${status.site} · EdgeRisk` : 'EdgeRisk';
}

export function frame() {
  const { status, stale } = state;
  if (!status) return [bar(null, home), h('main', null, waiting())];

  const { view: path, subject } = route();
  const view = views.find(candidate => candidate.path === path) ?? home;
  const sounding = view === home ? [] : status.alarms.filter(alarm => alarm.sounding);
  return [
    bar(status, view),
    stale && h('p.stale-banner', { role: 'alert' }, h('b', null, 'No live data. '), `Nothing since ${moment(status.time, status)}: this page does not show the plant as it is. Reconnecting…`),
    sounding[0] && h('ul.alarms.strip', null, alarmRow(sounding[0], status), sounding.length > 1 && h('li', null, h('a.button', { href: link('') }, `${sounding.length - 1} more`))),
    h('div.body', { class: stale && 'stale' }, h('main', { 'data-key': `${view.path}/${subject}` }, view.render(status, subject)), panel(status)),
  ];
}

function waiting() {
  if (!state.session.may_read) return h('div.waiting', null, h('p', null, 'Log in to see this site.'), h('button.primary', { onclick: logIn }, 'Log in'));
  return h('p.waiting', { role: 'alert' }, state.stale ? 'No live data: the service does not answer. Trying again…' : 'Connecting…');
}

/** @param {Status | null} status @param {View} current */
function bar(status, current) {
  const name = state.session.login;
  return h('header.top-bar', null,
    h('img', { src: 'page/icon.svg', alt: '' }),
    h('h1', null, status?.site ?? 'EdgeRisk'),
    status && (state.stale ? h('span.state.unknown', null, 'stale') : zoneBadge(status.zone)),
    h('nav', null, status && views.filter(view => view.has?.(status) ?? true).map(view =>
      h('a', { href: link(view.path), 'data-key': view.path, 'aria-current': view === current && 'page' }, view.title))),
    status && h('time', null, clock(status.time)),
    h(`button.sound.${soundState()}`, { 'data-key': 'sound', onclick: toggleSound }, soundLabels[soundState()]),
    state.session.may_read && h('button.operator', { onclick: name ? logOut : logIn }, name ? `Log out ${name}` : 'Log in'));
}
