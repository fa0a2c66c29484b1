import { Remote } from '../live/remote.js';
import { drawing } from '../parts/drawing.js';
import { card, quiet, select, stateBadge, zoneBadge } from '../parts/widgets.js';
import { count, percent } from '../parts/words.js';
import { h } from '../shell/dom.js';

/** @type {[string, string][]} */
export const periods = [['10m', 'Last 10 minutes'], ['1h', 'Last hour'], ['12h', 'Last 12 hours'], ['24h', 'Last 24 hours'], ['7d', 'Last 7 days'], ['30d', 'Last 30 days'], ['1y', 'Last year']];

/** @type {Remote<RiskHistory>} */
const remote = new Remote();
let since = '12h';

export function history() {
  const query = new URLSearchParams({ since, clock: Intl.DateTimeFormat().resolvedOptions().timeZone, width: String(Math.min(1400, innerWidth - 50)) });
  return card('Risk over time', select('Period', periods, since, value => { since = value; }),
    remote.show({ path: `api/page/history?${query}`, subject: since, every: since === '10m' ? 5 : 30 }, period => [
      h('div.totals', null, period.zones.map(({ zone, time, share }) => h('div', { 'data-key': zone ?? 'not-watched' },
        zone ? zoneBadge(zone, zone === 'red' && share > 0) : stateBadge('not watched', 'unwatched'),
        h('strong', null, percent(share)),
        h('small', null, share > 0 ? time : 'never')))),
      drawing(period),
      period.left_out > 0 && quiet(`${count(period.left_out, 'more scenario')} changed zone; the log has them all.`),
      period.partial && quiet('The scenarios changed zone too often to draw the whole period; their lanes show its latest part.'),
    ]));
}
