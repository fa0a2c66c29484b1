import { bowTieOf, caveats, change, figure, isAbnormal } from '../parts/scenarios.js';
import { facts, zoneBadge } from '../parts/widgets.js';
import { frequency, nameOf } from '../parts/words.js';
import { h } from '../shell/dom.js';
import { link } from '../shell/state.js';

/** Why a scenario is where it is. @param {Scenario} scenario @param {Status} status */
export function scenarioPanel(scenario, status) {
  const bowTie = status.bowties.find(candidate => candidate.id === bowTieOf(scenario));
  return [
    facts([
      ['Now', [zoneBadge(scenario.zone, isAbnormal(scenario)), ' ', h('b', null, figure(scenario)), !scenario.given_release && ' /yr ', h('b', null, change(scenario))]],
      ['Note', caveats(scenario)],
      ['By design', [zoneBadge(scenario.design_zone, false), ` ${frequency(scenario.design_frequency)} /yr`]],
      ['Class', scenario.class],
      ['Critical event', bowTie && h('a', { href: link('bowties', bowTie.id) }, nameOf(bowTie))],
    ]),
  ];
}
