// The Share dialog, which gives the design as a link, a curl command, a spec or a CSS rule.

import { codeBlock } from '../controls/code.js';
import { dialog } from '../controls/dialog.js';
import { hint } from '../controls/field.js';
import { tabs } from '../controls/tabs.js';
import { addressOf } from '../design/address.js';
import { keepOnServer } from '../design/job-cache.js';
import { currentPicture } from '../design/preview.js';
import { effect } from '../lib/signal.js';
import { cssOf, curlOf, jsonOf } from './snippets.js';

/** @import { Picture } from '../design/preview.js' */

/** @type {[heading: string, write: (picture: Picture) => string, help: string][]} */
const SHARE_TABS = [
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
    SHARE_TABS.map(([heading, write, help]) => {
      const text = () => {
        const preview = currentPicture();
        return preview ? write(preview) : '';
      };
      return { heading: [heading], content: [codeBlock(text), hint(help)] };
    }),
  );
  const element = dialog({ title: 'Share', className: 'share' }, list, ...panels);
  element.addEventListener('close', () => chosen.set(0));
  // The CSS links to the job's picture, so a job whose CSS has been shown must not be deleted.
  effect(() => {
    const preview = currentPicture();
    if (preview && SHARE_TABS[chosen.get()][1] === cssOf) keepOnServer(preview.job);
  });
  return element;
}
