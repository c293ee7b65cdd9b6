// The studio's entry point. It loads the catalog, builds the page, and starts the preview. The
// design being edited is a spec (design/). Panels (panels/) change it through controls (controls/),
// and the stage (stage/), which is the large canvas, shows it. The studio uses only Gasket's public
// API, and every request goes through api/.

import { onKeyNeeded, problemOf } from './api/client.js';
import { button, iconButton, labelledButton } from './controls/button.js';
import { showErrorsBesideControls } from './controls/errors.js';
import { acceptDrops } from './controls/upload.js';
import { syncAddress, readAddress } from './design/address.js';
import { loadCatalog } from './design/catalog.js';
import { canRedo, canUndo, redo, startHistory, undo } from './design/design.js';
import { DEFAULT_DESIGN } from './design/default-design.js';
import { currentPicture, startPreview } from './design/preview.js';
import { followDesignSize } from './design/scale.js';
import { exportDialog } from './export/export-dialog.js';
import { shareDialog } from './export/share-dialog.js';
import { byId, h } from './lib/dom.js';
import { toggleTheme } from './lib/theme.js';
import { gallery } from './panels/gallery.js';
import { askForKey } from './panels/key-dialog.js';
import { mountSidebar } from './panels/sidebar.js';
import { mountStage, previewWidth } from './stage/stage.js';

function headerButtons() {
  /**
   * The attributes of a button that opens a dialog, once there is a picture to show in it.
   * @param {HTMLDialogElement} dialog
   */
  const dialogOpener = (dialog) => ({
    'aria-disabled': () => !currentPicture(),
    onclick: () => {
      if (currentPicture()) dialog.showModal();
    },
  });
  return [
    iconButton('undo', 'Undo', { onclick: undo, 'aria-disabled': () => !canUndo() }),
    iconButton('redo', 'Redo', { onclick: redo, 'aria-disabled': () => !canRedo() }),
    h('span', { class: 'divider' }),
    iconButton('theme', 'Light or dark', { onclick: toggleTheme }),
    labelledButton('share', 'Share', dialogOpener(shareDialog())),
    labelledButton('download', 'Export', {
      class: 'button primary',
      ...dialogOpener(exportDialog()),
    }),
  ];
}

/**
 * Ctrl-Z undoes, and Ctrl-Shift-Z or Ctrl-Y redoes, except in a text box, which has its own undo.
 * @param {KeyboardEvent} event
 */
function undoByKey(event) {
  const isTyping = document.activeElement?.matches('[type=text], dialog *');
  const key = event.key?.toLowerCase();
  if (isTyping || !(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y')) return;
  event.preventDefault();
  if (key === 'y' || event.shiftKey) redo();
  else undo();
}

function openStudio() {
  startHistory(readAddress() ?? DEFAULT_DESIGN);
  const sidebar = mountSidebar(byId('sidebar'));
  byId('gallery').append(...gallery());
  byId('actions').append(mountStage(byId('stage'), sidebar.reveal), ...headerButtons());
  acceptDrops(document.body, sidebar.takeFile);
  addEventListener('keydown', undoByKey);
  showErrorsBesideControls();
  syncAddress();
  followDesignSize();
  startPreview(previewWidth);
}

/** @param {unknown} error */
function showLoadError(error) {
  const retry = button({ onclick: () => location.reload() }, 'Try again');
  const message = h('p', {}, problemOf(error).detail);
  byId('stage').append(h('div', { class: 'apology', role: 'alert' }, message, retry));
}

onKeyNeeded(askForKey);
loadCatalog().then(openStudio, showLoadError);
