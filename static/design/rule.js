// The visitor's own choice of area rule.

import { design, tune } from './design.js';
import { choicesOf, shortChoices } from './spec.js';

/**
 * Whatever would overrule the new values goes: `first_area`, and a region's own `c` or `N`.
 * @param {{ c?: unknown, N?: unknown }} rule
 * @param {string} [gesture]
 */
export function setRule(rule, gesture) {
  const { region } = design();
  const cleared = Object.fromEntries(Object.keys(rule).map((name) => [name, undefined]));
  const regions = choicesOf(region, 'square').map((each) => ({ ...each, ...cleared }));
  const overruled = 'c' in rule && { first_area: undefined };
  tune({ ...rule, ...overruled, region: region && shortChoices(regions) }, gesture);
}
