// The sidebar, which holds the four panels under their tabs.

import { activeErrorLine } from '../controls/errors.js';
import { tabs } from '../controls/tabs.js';
import { populate } from '../lib/dom.js';
import { icon } from '../lib/icons.js';
import { colorPanel } from './color.js';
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
    { heading: [icon('color'), 'Colour'], content: colorPanel() },
  ]);
  buttons.forEach((tab, index) =>
    populate(tab, { 'data-faulty': () => panels[index].contains(activeErrorLine.get()) }),
  );
  sidebar.append(list, ...panels);
  return {
    /**
     * Opens the tab of an error line, and scrolls to it.
     * @param {HTMLElement} line
     */
    reveal(line) {
      chosen.set(panels.findIndex((panel) => panel.contains(line)));
      requestAnimationFrame(() => {
        line.parentElement?.querySelector('input')?.focus({ preventScroll: true });
        line.scrollIntoView({ block: 'center' });
      });
    },
    /** @param {File} file to be the motif */
    takeFile(file) {
      chosen.set(0);
      motif.takeFile(file);
    },
  };
}
