// The studio starts here. It uses only the public API: api/ is all that talks to the server.

import { onKeyNeeded, problemOf } from './api/client.js';
import { button, iconButton, labelledButton } from './controls/button.js';
import { showErrorsBesideControls } from './controls/errors.js';
import { acceptDrops } from './controls/upload.js';
import { keepAddressInStep, readAddress } from './design/address.js';
import { loadCatalog } from './design/catalog.js';
import { canRedo, canUndo, redo, start, undo } from './design/design.js';
import { OPENING } from './design/opening.js';
import { currentPicture, startPreview } from './design/preview.js';
import { exportDialog } from './export/export-dialog.js';
import { shareDialog } from './export/share-dialog.js';
import { byId, h } from './lib/dom.js';
import { flipTheme } from './lib/theme.js';
import { gallery } from './panels/gallery.js';
import { askForKey } from './panels/key-dialog.js';
import { mountSidebar } from './panels/sidebar.js';
import { mountStage, previewWidth } from './stage/stage.js';

function actions() {
  /** @param {HTMLDialogElement} dialog */
  const opens = (dialog) => ({
    'aria-disabled': () => !currentPicture(),
    onclick: () => currentPicture() && dialog.showModal(),
  });
  return [
    iconButton('undo', 'Undo', { onclick: undo, 'aria-disabled': () => !canUndo() }),
    iconButton('redo', 'Redo', { onclick: redo, 'aria-disabled': () => !canRedo() }),
    h('span', { class: 'divider' }),
    iconButton('theme', 'Light or dark', { onclick: flipTheme }),
    labelledButton('share', 'Share', opens(shareDialog())),
    labelledButton('download', 'Export', { class: 'button primary', ...opens(exportDialog()) }),
  ];
}

/** A text box keeps its own undo. @param {KeyboardEvent} event */
function undoByKey(event) {
  const isTyping = document.activeElement?.matches('[type=text], dialog *');
  const key = event.key?.toLowerCase();
  if (isTyping || !(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y')) return;
  event.preventDefault();
  (key === 'y' || event.shiftKey ? redo : undo)();
}

function open() {
  start(readAddress() ?? OPENING);
  const sidebar = mountSidebar(byId('sidebar'));
  byId('gallery').append(...gallery());
  byId('actions').append(mountStage(byId('stage'), sidebar.reveal), ...actions());
  acceptDrops(document.body, sidebar.takeFile);
  addEventListener('keydown', undoByKey);
  showErrorsBesideControls();
  keepAddressInStep();
  startPreview(previewWidth);
}

/** @param {unknown} error */
function apologise(error) {
  const again = button({ onclick: () => location.reload() }, 'Try again');
  const message = h('p', {}, problemOf(error).detail);
  byId('stage').append(h('div', { class: 'apology', role: 'alert' }, message, again));
}

onKeyNeeded(askForKey);
loadCatalog().then(open, apologise);
