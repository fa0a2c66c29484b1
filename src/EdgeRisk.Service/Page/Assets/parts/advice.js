import { Remote } from '../live/remote.js';
import { h } from '../shell/dom.js';
import { link } from '../shell/state.js';
import { barrierLink } from './barriers.js';
import { scenarioTitle } from './scenarios.js';
import { card, quiet } from './widgets.js';
import { count } from './words.js';

/** @type {Remote<Advice>} */
const remote = new Remote();

/** @param {Status} status @param {(advice: Advice) => Child} render */
export const withAdvice = (status, render) => (status.zone === 'starting' ? quiet('No advice until the site has a zone.') : remote.show({ path: 'api/advice' }, render));

/** @param {Status} status */
export const wayOut = status => h('div.way-out', null, withAdvice(status, ({ way_out: way }) => [h('a', { href: link('advice') }, 'Way out'), h('span', null, way.message)]));

/** @param {Change[]} scenarios @param {string} verb */
const effect = (scenarios, verb) => scenarios[0] && h('small', { title: scenarios.map(scenario => scenario.id).join(', ') },
  `${verb} ${scenarios.length === 1 ? scenarioTitle(scenarios[0].id) : count(scenarios.length, 'scenario')}`);

/** @param {Status} status @param {import('./widgets.js').LongList} list */
export const doNotTouchCard = (status, list) => card('Do not touch', h('small', null, 'if this one is lost too'), withAdvice(status, advice => list.show(
  advice.do_not_touch,
  shown => h('ul.rows', null, shown.map(({ barrier, name, turns_red: red, worsens }) => h('li.entry.fragile', { 'data-key': barrier },
    h('div', null, barrierLink({ id: barrier, name }), effect(red, 'turns red:'), effect(worsens, 'much worse:'))))),
  'Losing any one barrier would turn nothing more red, and make no red much worse.')));
