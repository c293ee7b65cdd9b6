// A block of code with a button that copies it.

import { h, keyed } from '../lib/dom.js';
import { icon } from '../lib/icons.js';
import { signal } from '../lib/signal.js';
import { button } from './button.js';

/**
 * Copies an element's text, and says whether that worked. A page served over plain HTTP has no
 * clipboard API, and must select the text and copy the selection.
 * @param {HTMLElement} element
 */
async function copyText(element) {
  try {
    await navigator.clipboard.writeText(element.textContent ?? '');
    return true;
  } catch {
    getSelection()?.selectAllChildren(element);
    return document.execCommand('copy');
  }
}

/** @param {string | (() => string)} text */
export function codeBlock(text) {
  const code = h('pre', {}, text);
  const copied = signal(false);
  const onclick = async () => {
    copied.set(await copyText(code));
    setTimeout(() => copied.set(false), 1600);
  };
  const label = keyed(copied.get, (done) => [
    icon(done ? 'check' : 'copy'),
    done ? 'Copied' : 'Copy',
  ]);
  return h('div', { class: 'code' }, button({ onclick, 'aria-live': 'polite' }, label), code);
}
