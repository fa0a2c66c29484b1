import { clearOverride } from '../live/actions.js';
import { barrierLink, levelNow, worstBarriersFirst } from '../parts/barriers.js';
import { card, LongList, quiet, stateBadge, table } from '../parts/widgets.js';
import { date, lc, moment } from '../parts/words.js';
import { h } from '../shell/dom.js';
import { state } from '../shell/state.js';

const list = new LongList(50);

/** @param {Status} status */
export function barriers(status) {
  const overrides = status.barriers.flatMap(barrier => overrideRow(barrier, status) ?? []);
  return h('div.stack', null,
    card('Overrides', null, overrides.length > 0
      ? table(['Barrier', 'Capped at', 'Reason', 'By', 'Since', 'Until', ''], overrides)
      : quiet('None. Open a barrier to lower it for something that no sensor sees.')),
    card('Barriers', list.searchBox('Find a barrier'), list.show(
      worstBarriersFirst(list.matching(status.barriers)),
      shown => table(['Barrier', 'State', 'Now', 'Design', 'Why', 'Proof test due'], shown.map(barrierRow)),
      'This site has no barriers.')));
}

/** @param {Barrier} barrier @param {Status} status */
function overrideRow(barrier, status) {
  const cap = barrier.override;
  return cap && h('tr', { 'data-key': barrier.id },
    h('td.subject', null, barrierLink(barrier)),
    [lc(cap.lc), cap.reason, cap.by, moment(cap.since, status)].map(text => h('td', null, text)),
    h('td', null, moment(cap.until, status), ' ', cap.overdue && stateBadge('overdue', 'degraded')),
    h('td.number', null, h('button', { disabled: state.stale, onclick: () => clearOverride(barrier) }, 'Clear')));
}

/** @param {Barrier} barrier */
function barrierRow(barrier) {
  const test = barrier.proof_test;
  return h('tr', { 'data-key': barrier.id },
    h('td.subject', null, barrierLink(barrier)),
    h('td', null, stateBadge(barrier.state)),
    h('td.word', null, h('b', null, levelNow(barrier))),
    h('td.word', null, lc(barrier.design_lc)),
    h('td', null, barrier.reasons.join('; ')),
    h('td.word', null, test?.due && `${date(test.due)} `, test?.overdue && stateBadge('overdue', 'degraded')));
}
