import { Remote } from '../live/remote.js';
import { barrierLinkById } from '../parts/barriers.js';
import { drawing } from '../parts/drawing.js';
import { card, LongList, stateBadge, table } from '../parts/widgets.js';
import { frequency, nameOf, probability } from '../parts/words.js';
import { h } from '../shell/dom.js';

/** @type {Remote<Cascades>} */
const remote = new Remote();

/** @type {Remote<Drawing>} */
const plan = new Remote();
const items = new LongList(8);
const links = new LongList(8);

/** @param {{ probability: number, design_probability: number }} link */
const isWeakened = link => link.probability > link.design_probability * 1.01;

/** @param {Status} status */
export const cascades = status => h('div.columns', null,
  card('Plot plan', null, plan.show({ path: 'api/page/plot' }, drawing)),
  remote.show({ path: 'api/cascades' }, plant => h('div.stack', null,
    card('Items', h('small', null, 'per year, likeliest to fail first'), items.show(
      [...plant.domino].sort((a, b) => (b.total ?? 0) - (a.total ?? 0)),
      shown => table(['Item and its likeliest cascade', '#By itself', '#In all', '#Increase', '#By design'], shown.map(itemRow)), 'This site has no cascades.')),
    card('Links', h('small', null, 'the chance of spreading'), links.show(
      [...plant.links].sort((a, b) => Number(isWeakened(b)) - Number(isWeakened(a)) || b.probability - a.probability),
      shown => table(['Link', 'Kind', 'Barriers', '#Now', '#By design'], shown.map(link => linkRow(link, status))), 'No item can set off another.')))));

/** @param {Cascades['domino'][number]} item */
function itemRow(item) {
  const story = item.stories.find(candidate => candidate.items.length > 1);
  return h('tr', { 'data-key': item.id },
    h('td', null, h('b', null, nameOf(item)), item.assumed && ' (assumed)',
      story && h('small', null, `${[story.origin, ...story.items].filter(Boolean).join(' → ')}: ${frequency(story.frequency)}`),
      item.given_release.map(({ bowtie, probability: chance }) => h('small.problem', null, `p ${probability(chance)} given the release of ${bowtie}`))),
    h('td.number', null, item.initiating === null ? '–' : frequency(item.initiating)),
    h('td.number', null, h('b', null, item.total === null ? '–' : `${item.exact ? '' : '≤ '}${frequency(item.total)}`)),
    h('td.number', null, item.increase === null ? '–' : `+${Number((item.increase * 100).toFixed(1)).toLocaleString('en')}%`),
    h('td.number', null, frequency(item.design_total)));
}

/** @param {Cascades['links'][number]} link @param {Status} status */
const linkRow = (link, status) => h('tr', null,
  h('td', null, `${link.from} → ${link.to} `, isWeakened(link) && stateBadge('raised', 'degraded')),
  h('td.word', null, link.kind),
  h('td', null, h('div.links', null, link.barriers.map(id => barrierLinkById(id, status)))),
  h('td.number', null, h('b', null, probability(link.probability))),
  h('td.number', null, probability(link.design_probability)));
