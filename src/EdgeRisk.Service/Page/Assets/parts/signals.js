import { h } from '../shell/dom.js';
import { stateBadge, table } from './widgets.js';
import { reading } from './words.js';

/** @param {Signal[]} signals */
export const signalTable = signals => table(['Signal', '#Value', 'Quality', 'Device'], signals.map(signal =>
  h('tr', { 'data-key': signal.id },
    h('td', null, h('b', null, signal.id), ' ', h('span.quiet', null, signal.name)),
    h('td.number', null, reading(signal)),
    h('td', null, stateBadge(signal.quality, signal.quality === 'good' ? 'healthy' : 'unknown'), signal.problem && h('small', null, signal.problem)),
    h('td', null, signal.device))));

/** The badge for each state of a detector group. */
export const gasLooks = { unknown: 'unknown', clear: 'healthy', suspected: 'degraded', confirmed: 'failed' };
