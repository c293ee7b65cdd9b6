// The design as text for other programs.

import { apiKey, withOptions } from '../api/client.js';
import { shellQuoted } from '../lib/format.js';
import { planeOf } from '../stage/plane.js';
import { fileName } from './download.js';
import { pictureOptions, plan } from './plan.js';

/** @import { Picture } from '../design/preview.js' */

/** With its engine named, a spec gives the same pattern in later releases.
 * @param {Picture} picture
 */
const lastingSpec = ({ spec, job }) => ({ ...spec, engine: job.spec.engine });

/** One field to a line. @param {Picture} picture */
export function jsonOf(picture) {
  const lines = Object.entries(lastingSpec(picture)).map(
    ([name, value]) => `  ${JSON.stringify(name)}: ${JSON.stringify(value)}`,
  );
  return `{\n${lines.join(',\n')}\n}`;
}

/** The key itself stays out of the command. @param {Picture} picture */
export function curlOf(picture) {
  const format = plan.get().format.replace('layout', 'png');
  const url = withOptions(`/v1/render.${format}`, pictureOptions(planeOf(picture.job)));
  return [
    `curl --fail-with-body ${shellQuoted(url)}`,
    apiKey.get() && '-H "Authorization: Bearer $GASKET_API_KEY"',
    `-d ${shellQuoted(JSON.stringify(lastingSpec(picture)))}`,
    `-o ${fileName(picture).replace(/json$/, 'png')}`,
  ]
    .filter(Boolean)
    .join(' \\\n  ');
}

/** @param {Picture} picture */
export function cssOf({ job, colourway }) {
  const { repeats, repeat } = planeOf(job);
  // CSS lays tiles square, and two tiles of an offset repeat make one that lies so.
  const tiles = repeat === 'half-drop' ? '2x1' : repeat === 'half-brick' ? '1x2' : '';
  const width = tiles === '2x1' ? 1200 : 600;
  const options = { ...colourway, ...(tiles && { tiles }), width: String(2 * width) };
  const layout = repeats ? `0 0 / ${width}px auto repeat` : 'center / contain no-repeat';
  const url = withOptions(job.links.png, options);
  return `.pattern {\n  background: url("${url}")\n    ${layout};\n}`;
}
