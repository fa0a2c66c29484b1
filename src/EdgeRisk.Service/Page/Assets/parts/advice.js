import { Remote } from '../live/remote.js';
import { h } from '../shell/dom.js';
import { link } from '../shell/state.js';
import { barrierLink } from './barriers.js';
import { card, quiet } from './widgets.js';
import { count } from './words.js';

/** @type {Remote<Advice>} */
const remote = new Remote();

/** @param {Status} status @param {(advice: Advice) => Child} render */
export const withAdvice = (status, render) => (status.zone === 'starting' ? quiet('No advice until the site has a zone.') : remote.show({ path: 'api/advice' }, render));

/** @param {Status} status */
export const wayOut = status => h('div.way-out', null, withAdvice(status, ({ way_out: way }) => [h('a', { href: link('advice') }, 'Way out'), h('span', null, way.message)]));

/** @param {Status} status @param {import('./widgets.js').LongList} list */
export const doNotTouchCard = (status, list) => card('Do not touch', h('small', null, 'one failure from red'), withAdvice(status, advice => list.show(
  advice.do_not_touch,
  shown => h('ul.rows', null, shown.map(({ barrier, name, turns_red: red }) => h('li.entry.fragile', { 'data-key': barrier },
    h('div', null, barrierLink({ id: barrier, name })),
    h('small', { title: red.map(scenario => scenario.id).join(', ') }, red.length === 1 ? red[0]?.id : count(red.length, 'scenario'))))),
  'No single barrier would turn a further scenario red if it were lost.')));
