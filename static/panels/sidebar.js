// The four panels, under their tabs.

import { faultySlot } from '../controls/errors.js';
import { tabs } from '../controls/tabs.js';
import { fill } from '../lib/dom.js';
import { icon } from '../lib/icons.js';
import { colourPanel } from './colour.js';
import { motifPanel } from './motif.js';
import { packingPanel } from './packing.js';
import { repeatPanel } from './repeat.js';

/** @param {HTMLElement} sidebar */
export function mountSidebar(sidebar) {
  const motif = motifPanel();
  const { list, buttons, panels, chosen } = tabs('Design', [
    { heading: [icon('motif'), 'Motif'], content: motif.content },
    { heading: [icon('repeat'), 'Repeat'], content: repeatPanel() },
    { heading: [icon('packing'), 'Packing'], content: packingPanel() },
    { heading: [icon('colour'), 'Colour'], content: colourPanel() },
  ]);
  buttons.forEach((tab, at) =>
    fill(tab, { 'data-faulty': () => panels[at].contains(faultySlot.get()) }),
  );
  sidebar.append(list, ...panels);
  return {
    /** @param {HTMLElement} slot */
    reveal(slot) {
      chosen.set(panels.findIndex((panel) => panel.contains(slot)));
      requestAnimationFrame(() => {
        slot.parentElement?.querySelector('input')?.focus({ preventScroll: true });
        slot.scrollIntoView({ block: 'center' });
      });
    },
    /** @param {File} file to be the motif */
    takeFile(file) {
      chosen.set(0);
      motif.takeFile(file);
    },
  };
}
