// The Repeat panel: a tile with one of the 17 symmetry groups, or regions with no symmetry.

import { choices } from '../controls/choices.js';
import { hint, section } from '../controls/field.js';
import { shapeList } from '../controls/shape-list.js';
import { shapePicker } from '../controls/shape-picker.js';
import { slider } from '../controls/slider.js';
import { catalog, groupOf } from '../design/catalog.js';
import { design, hasOwnRule, changeShapes } from '../design/design.js';
import { choicesOf, nameOf, numberOf, shortChoices } from '../design/spec.js';
import { h, when } from '../lib/dom.js';
import { titleOf } from '../lib/format.js';
import { groupDiagram, mirrorRuleDiagram, singleDiagram } from './diagrams.js';

/** @import { Choice } from '../api/types.js' */

const group = () => groupOf(design().symmetry);
const regions = () => choicesOf(design().region, 'square');

/**
 * What each group looks like, for those who do not know the crystallographers' names.
 * @type {Record<string, string>}
 */
// prettier-ignore
const NICKNAMES = {
  none: 'No repeat', p1: 'Plain', p2: 'Two-way', pm: 'Mirror', pg: 'Footprints', cm: 'Scales',
  pmm: 'Four-way', pmg: 'Zigzag', pgg: 'Herringbone', cmm: 'Diamond', p4: 'Pinwheel',
  p4m: 'Tilework', p4g: 'Basket', p3: 'Trefoil', p3m1: 'Prism', p31m: 'Triskele', p6: 'Rosette',
  p6m: 'Snowflake',
};

/** @type {Record<string, [label: string, meaning: string]>} */
const MIRROR_RULES = {
  center: ['Centre', 'A motif that has the symmetry sits right on the mirror or the point.'],
  avoid: ['Avoid', 'Motifs keep clear, and the mirrors show as fine lines of background.'],
  cross: ['Cross', 'Motifs fuse with their own images, as in a kaleidoscope.'],
};

/** @param {string} symmetry */
function setGroup(symmetry) {
  const keepsTile = group().cell === 'rectangular' && groupOf(symmetry).cell === 'rectangular';
  const isPlain = groupOf(symmetry).operations.length === 1;
  changeShapes({
    // A count is of motifs before they are copied, so a preset's suits only its own group.
    ...(!hasOwnRule() && { count: undefined }),
    symmetry,
    repeat: undefined,
    edge: groupOf(symmetry).cell === 'none' ? design().edge : undefined,
    region: keepsTile ? design().region : undefined,
    mirrors: isPlain ? undefined : design().mirrors,
  });
}

function groupSection() {
  return section(
    { title: 'Symmetry', pointers: '/symmetry' },
    choices({
      label: 'Symmetry',
      className: 'cards groups',
      options: catalog.symmetries.map((each) => ({
        value: each.name,
        label: NICKNAMES[each.name] ?? each.name,
        note: each.cell === 'none' ? undefined : each.name,
        picture: each.cell === 'none' ? singleDiagram() : groupDiagram(each),
      })),
      get: () => group().name,
      set: setGroup,
    }),
    hint(() => group().summary),
  );
}

function offsetSection() {
  return section(
    { title: 'Rows and columns', pointers: '/repeat' },
    choices({
      label: 'Rows and columns',
      className: 'cards wide',
      options: ['basic', 'half-drop', 'half-brick'].map((value) => ({
        value,
        label: titleOf(value),
        picture: groupDiagram(group(), value),
      })),
      get: () => nameOf(design().repeat) || 'basic',
      set: (repeat) => changeShapes({ repeat }),
    }),
  );
}

function mirrorRuleSection() {
  const get = () => nameOf(design().mirrors) || 'center';
  return section(
    { title: 'At mirrors and rotation points', pointers: '/mirrors' },
    choices({
      label: 'At mirrors and rotation points',
      className: 'cards wide',
      options: Object.entries(MIRROR_RULES).map(([value, [label]]) => ({
        value,
        label,
        picture: mirrorRuleDiagram(value),
      })),
      get,
      set: (mirrors) => changeShapes({ mirrors }),
    }),
    hint(() => MIRROR_RULES[get()]?.[1] ?? ''),
  );
}

function tileSection() {
  const region = (/** @type {unknown} */ aspect) =>
    aspect === undefined ? undefined : { type: 'rectangle', aspect };
  return section(
    { title: 'Tile' },
    slider({
      label: 'Width over height',
      pointers: '/region/aspect',
      ends: ['Tall', 'Wide'],
      min: 0.25,
      max: 4,
      step: 0.01,
      logarithmic: true,
      get: () => numberOf(regions()[0].aspect) ?? 1,
      set: (aspect) => changeShapes({ region: region(aspect) }, 'aspect'),
    }),
  );
}

/** Choosing a region ends the repeat, since only a rectangle can be a tile. */
function regionSection() {
  const repeats = () => group().cell !== 'none';
  const noSymmetry = { symmetry: undefined, repeat: undefined, mirrors: undefined };
  const list = shapeList('region', regions, (next, gesture) => {
    // Motifs can run off only a region that is the whole picture.
    const isWhole = next.length === 1 && ['square', 'rectangle'].includes(next[0].type);
    const edge = isWhole ? design().edge : undefined;
    changeShapes({ ...noSymmetry, edge, region: shortChoices(next) }, gesture);
  });
  /** @returns {Choice} */
  const get = () => (repeats() ? { type: 'tile' } : list.get());
  const set = (/** @type {Choice} */ shape, gesture = '') =>
    list.set(shape.type === 'tile' ? { type: 'square' } : shape, gesture);
  const picker = shapePicker({ noun: 'region', pointer: '/region', get, set, outlines: true });
  const aside = h('span', { hidden: repeats }, list.addButton);
  return section(
    { title: 'Region', pointers: '/region', aside },
    hint(() => (repeats() ? 'Or fill one shape, with no repeat.' : 'The shape that motifs fill.')),
    list.element,
    picker.element,
  );
}

export function repeatPanel() {
  const hasSites = () => group().mirrors.length + group().rotations.length > 0;
  return [
    groupSection(),
    when(() => group().name === 'p1', offsetSection),
    when(hasSites, mirrorRuleSection),
    when(() => group().cell === 'rectangular', tileSection),
    regionSection(),
  ];
}
