import { h } from '../shell/dom.js';
import { lc, nameOf } from './words.js';

const order = ['failed', 'unknown', 'degraded', 'healthy'];

/** @param {Barrier[]} barriers */
export const worstBarriersFirst = barriers => [...barriers].sort((a, b) => order.indexOf(a.state) - order.indexOf(b.state));

/** @param {Barrier} barrier */
export const levelNow = barrier => lc(barrier.effective_lc);

/** A barrier's name, which opens its panel. @param {Named} barrier */
export const barrierLink = barrier => h('button.link', { 'data-barrier': barrier.id }, nameOf(barrier));

/** @param {string} id @param {Status} status */
export const barrierLinkById = (id, status) => barrierLink(status.barriers.find(barrier => barrier.id === id) ?? { id, name: null });
