// Writes the design as text for other programs: JSON, a curl command and CSS.

import { apiKey, withOptions } from '../api/client.js';
import { shellQuoted } from '../lib/format.js';
import { planeOf } from '../stage/plane.js';
import { fileName } from './download.js';
import { pictureOptions, plan } from './plan.js';

/** @import { Picture } from '../design/preview.js' */

/**
 * With its engine named, a spec gives the same pattern in later releases.
 * @param {Picture} picture
 */
const specWithEngine = ({ spec, job }) => ({ ...spec, engine: job.spec.engine });

/**
 * One field to a line.
 * @param {Picture} picture
 */
export function jsonOf(picture) {
  const lines = Object.entries(specWithEngine(picture)).map(
    ([name, value]) => `  ${JSON.stringify(name)}: ${JSON.stringify(value)}`,
  );
  return `{\n${lines.join(',\n')}\n}`;
}

/**
 * The command names a variable for the API key, so that sharing it does not share the key.
 * @param {Picture} picture
 */
export function curlOf(picture) {
  const format = plan.get().format.replace('layout', 'png');
  const url = withOptions(`/v1/render.${format}`, pictureOptions(planeOf(picture.job)));
  return [
    `curl --fail-with-body ${shellQuoted(url)}`,
    apiKey.get() && '-H "Authorization: Bearer $GASKET_API_KEY"',
    `-d ${shellQuoted(JSON.stringify(specWithEngine(picture)))}`,
    `-o ${fileName(picture).replace(/json$/, 'png')}`,
  ]
    .filter(Boolean)
    .join(' \\\n  ');
}

/**
 * CSS repeats a picture on a plain grid. Two tiles of an offset repeat make one that suits it.
 * @type {Record<string, string | undefined>}
 */
const TILES_FOR_GRID = { 'half-drop': '2x1', 'half-brick': '1x2' };

/** @param {Picture} picture */
export function cssOf({ job, colorway }) {
  const { repeats, repeat } = planeOf(job);
  const tiles = TILES_FOR_GRID[String(repeat)];
  const width = tiles === '2x1' ? 1200 : 600;
  const options = { ...colorway, ...(tiles && { tiles }), width: String(2 * width) };
  const layout = repeats ? `0 0 / ${width}px auto repeat` : 'center / contain no-repeat';
  const url = withOptions(job.links.png, options);
  return `.pattern {\n  background: url("${url}")\n    ${layout};\n}`;
}
