import { Remote } from '../live/remote.js';
import { bowTieTiles, worstBowTiesFirst } from '../parts/bowties.js';
import { drawing } from '../parts/drawing.js';
import { bowTieOf, scenarioTable, worstScenariosFirst } from '../parts/scenarios.js';
import { card, LongList, zoneBadge } from '../parts/widgets.js';
import { nameOf } from '../parts/words.js';
import { h } from '../shell/dom.js';
import { changed, link } from '../shell/state.js';

/** @type {Remote<Drawing>} */
const picture = new Remote();
const list = new LongList(200);

// On a small screen the whole drawing would be too small to read, so there it starts at full size and scrolls.
let fit = innerWidth >= 1200;

function toggleFit() {
  fit = !fit;
  changed();
}

/** @param {Status} status @param {string} id */
export function bowTies(status, id) {
  const all = worstBowTiesFirst(status);
  const chosen = all.find(bowTie => bowTie.id === id) ?? (all.length === 1 && !id ? all[0] : undefined);
  if (!chosen) {
    return card('Critical events', list.searchBox('Find a bow-tie'),
      id && h('p.problem', null, `The site has no bow-tie '${id}'.`), list.show(list.matching(all), bowTieTiles, 'This site has no bow-ties.'));
  }

  const tools = [
    zoneBadge(chosen.zone, chosen.abnormal),
    h('span.spacer'),
    h('button', { onclick: toggleFit }, fit ? 'Full size' : 'Fit to width'),
    all.length > 1 && h('a.button', { href: link('bowties') }, 'All bow-ties'),
  ];
  return h('div.stack', null,
    card(nameOf(chosen), tools, h('div.canvas', { class: fit && 'fit' }, picture.show({ path: `api/page/bowtie?id=${encodeURIComponent(chosen.id)}` }, drawing))),
    card('Scenarios', null, scenarioTable(worstScenariosFirst(status.scenarios.filter(scenario => bowTieOf(scenario) === chosen.id)))));
}
