// Sets the area rule's c and N to values that the visitor chose.

import { design, changeRule } from './design.js';
import { choicesOf, shortChoices } from './spec.js';

/**
 * Also removes whatever would override the new values: `first_area`, and a region's own `c` or `N`.
 * @param {{ c?: unknown, N?: unknown }} rule
 * @param {string} [gesture]
 */
export function setRule(rule, gesture) {
  const { region } = design();
  const cleared = Object.fromEntries(Object.keys(rule).map((name) => [name, undefined]));
  const regions = choicesOf(region, 'square').map((each) => ({ ...each, ...cleared }));
  /** @type {import('../api/types.js').Spec} */
  const patch = { ...rule, region: region && shortChoices(regions) };
  if ('c' in rule) patch.first_area = undefined;
  changeRule(patch, gesture);
}
