// The design as a link, a command, a spec or a style.

import { codeBlock } from '../controls/code.js';
import { dialog } from '../controls/dialog.js';
import { hint } from '../controls/field.js';
import { tabs } from '../controls/tabs.js';
import { addressOf } from '../design/address.js';
import { publish } from '../design/drafts.js';
import { currentPicture } from '../design/preview.js';
import { effect } from '../lib/signal.js';
import { cssOf, curlOf, jsonOf } from './snippets.js';

/** @import { Picture } from '../design/preview.js' */

/** @type {[heading: string, write: (picture: Picture) => string, help: string][]} */
const FORMS = [
  [
    'Link',
    ({ spec }) => addressOf(spec),
    'Whoever opens this link sees this design, and can change it.',
  ],
  ['curl', curlOf, 'This makes the file that Export is set to.'],
  ['JSON', jsonOf, 'Post it to `/v1/jobs`, or give it to `gasket render`.'],
  ['CSS', cssOf, 'The server keeps this picture until its job is deleted.'],
];

export function shareDialog() {
  const { list, panels, chosen } = tabs(
    'Share as',
    FORMS.map(([heading, write, help]) => {
      const text = () => {
        const shown = currentPicture();
        return shown ? write(shown) : '';
      };
      return { heading: [heading], content: [codeBlock(text), hint(help)] };
    }),
  );
  const element = dialog({ title: 'Share', look: 'share' }, list, ...panels);
  element.addEventListener('close', () => chosen.set(0));
  effect(() => {
    const shown = currentPicture();
    if (shown && FORMS[chosen.get()][1] === cssOf) publish(shown.job);
  });
  return element;
}
