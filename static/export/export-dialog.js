// The Export dialog, in which the visitor chooses a format and a size, and downloads the file.

import { button } from '../controls/button.js';
import { choices } from '../controls/choices.js';
import { dialog } from '../controls/dialog.js';
import { errorText } from '../controls/errors.js';
import { amountInput, field, hint, toggle } from '../controls/field.js';
import { lengthField, unitChoice } from '../controls/length.js';
import { currentPicture } from '../design/preview.js';
import { repeatInches } from '../design/scale.js';
import { h, keyed, when } from '../lib/dom.js';
import { icon } from '../lib/icons.js';
import { download, downloading, outcome } from './download.js';
import { choosePrinter, isBitmap, plan, printer, PRINTERS, setting } from './plan.js';
import { proof } from './proof.js';

/** @import { Format } from '../api/types.js' */
/** @import { Plan } from './plan.js' */

/** @type {Record<Format, string>} */
const FORMATS = { png: 'PNG', svg: 'SVG', pdf: 'PDF', tif: 'TIFF', layout: 'JSON' };
/** @type {Record<Plan['sizing'], string>} */
const SIZINGS = { tile: 'One tile', sheet: 'Fill a sheet', pixels: 'In pixels' };

const spec = () => currentPicture()?.job.spec ?? {};
const repeats = () => spec().symmetry !== 'none';

/**
 * @template {'format' | 'sizing'} Name
 * @param {string} label
 * @param {Name} name
 * @param {Record<Plan[Name], string>} labels
 */
function segments(label, name, labels) {
  const values = /** @type {Plan[Name][]} */ (Object.keys(labels));
  const options = values.map((value) => ({ value, label: labels[value] }));
  return choices({ label, className: 'segments', options, ...setting(name) });
}

/** @param {Plan['sizing']} sizing */
function sizeFields(sizing) {
  if (sizing === 'pixels')
    return [field({ label: 'Width in pixels' }, amountInput(setting('pixels')))];
  const isSheet = sizing === 'sheet';
  return [
    isSheet && lengthField('Width', setting('width')),
    isSheet && lengthField('Height', setting('height')),
    when(
      () => !isSheet || repeats(),
      () => lengthField('Tile width', repeatInches),
    ),
    unitChoice(),
    field({ label: 'DPI' }, amountInput(setting('dpi'))),
  ];
}

function offsetHint() {
  const { repeat } = spec();
  const isOffset = repeat === 'half-drop' || repeat === 'half-brick';
  return isOffset && plan.get().sizing !== 'sheet' ? `Ask the printer for a ${repeat} repeat.` : '';
}

function sizeSettings() {
  const sizing = setting('sizing').get;
  return h(
    'div',
    { class: 'stack' },
    segments('Size', 'sizing', SIZINGS),
    h('div', { class: 'measures' }, keyed(sizing, sizeFields)),
    when(
      () => sizing() === 'sheet' && repeats(),
      () =>
        toggle({ label: 'Whole tiles only, so that the sheet repeats too' }, setting('seamless')),
    ),
    when(
      () => isBitmap(plan.get().format),
      () => toggle({ label: 'Flat indexed colours, with hard edges' }, setting('indexed')),
    ),
    hint(offsetHint),
  );
}

function actions() {
  const isBusy = () => downloading.get() !== null;
  const onclick = () => {
    const preview = currentPicture();
    if (preview && !isBusy()) download(preview);
  };
  const label = () => (isBusy() ? 'Drawing…' : `Download ${FORMATS[plan.get().format]}`);
  const main = { class: 'button primary', 'aria-busy': isBusy, disabled: () => !currentPicture() };
  return h(
    'div',
    { class: 'dialog-actions' },
    errorText(() => outcome.get().failed),
    h('p', { class: 'hint', role: 'status' }, () => outcome.get().saved),
    button({ hidden: () => !isBusy(), onclick: () => downloading.get()?.abort() }, 'Cancel'),
    button({ ...main, onclick }, icon('download'), label),
  );
}

export function exportDialog() {
  const printers = choices({
    label: 'Made for',
    className: 'printers',
    options: Object.entries(PRINTERS).map(([value, { label, note }]) => ({ value, label, note })),
    get: printer,
    set: choosePrinter,
  });
  const form = h(
    'div',
    { class: 'stack export-form' },
    h('h3', {}, 'Made for'),
    printers,
    h('h3', {}, 'File'),
    segments('Format', 'format', FORMATS),
    when(() => plan.get().format !== 'layout', sizeSettings),
    actions(),
  );
  const element = dialog({ title: 'Export', className: 'export' }, proof(), form);
  element.addEventListener('close', () => outcome.set({ saved: '', failed: '' }));
  return element;
}
