// The dialog that asks for an API key, when the server needs one.

import { button } from '../controls/button.js';
import { dialog } from '../controls/dialog.js';
import { errorText } from '../controls/errors.js';
import { field, hint, textInput } from '../controls/field.js';
import { h } from '../lib/dom.js';
import { signal } from '../lib/signal.js';

/**
 * Nothing works without a key, so the dialog stays until it has one.
 * @param {boolean} refused whether the server has just turned one down
 * @returns {Promise<string>}
 */
export function askForKey(refused) {
  return new Promise((resolve) => {
    const failure = signal(refused ? 'The server does not know that key.' : '');
    const input = textInput({ type: 'password', required: true, autofocus: true });
    const onsubmit = (/** @type {Event} */ event) => {
      event.preventDefault();
      const key = input.value.trim().replace(/^Bearer\s+/i, '');
      if (!/^[ -~]+$/.test(key)) {
        failure.set('A key has only plain letters, digits and signs.');
        return;
      }
      element.remove();
      resolve(key);
    };
    const form = h(
      'form',
      { class: 'stack', onsubmit },
      hint('Its operator can give you one. It stays in this tab, and goes only to this server.'),
      field({ label: 'API key' }, input),
      errorText(failure.get),
      button({ class: 'button primary', type: 'submit' }, 'Open the studio'),
    );
    const element = dialog(
      { title: 'This server needs a key', className: 'key', closable: false },
      form,
    );
    element.addEventListener('close', () => element.showModal());
    element.showModal();
  });
}
