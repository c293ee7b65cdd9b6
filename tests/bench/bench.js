// Measures Gasket beside its baselines, and prints the tables of docs/performance.md.
import { cpus, loadavg } from 'node:os';
import { parseArgs } from 'node:util';

import { composing } from './composing.js';
import { http } from './load.js';
import { jpeg, pictures, previews } from './pictures.js';
import { placing } from './placing.js';

const USAGE = `Usage: make bench ARGS='OPTION...'

  --only NAME,...      Run the cases whose names start so: discs, hearts, text, drawing, p6m,
                       commission, png, jpeg, preview, http, or a whole name such as discs-50k
  --reference COMMAND  Also time "COMMAND c N count seed" on each disc case
  --drawings FOLDER    Also preview each SVG, PNG and JPEG in the folder
  --limit SECONDS      Stop a baseline search after this long (default 5)
  --verbose            List every preview, not only the slowest`;

function readOptions() {
  const text = { type: 'string' };
  const flag = { type: 'boolean' };
  const options = {
    only: text,
    reference: text,
    drawings: text,
    limit: text,
    verbose: flag,
    help: flag,
  };
  try {
    const { values } = parseArgs({ options });
    const limit = Number(values.limit ?? 5);
    if (!(limit > 0)) throw new Error('--limit takes a number of seconds.');
    return { ...values, limit };
  } catch (error) {
    console.error(`${error.message}\n\n${USAGE}`);
    return process.exit(2);
  }
}

async function measure(options) {
  const prefixes = (options.only ?? '').split(',');
  const unused = new Set(prefixes);
  // Says whether --only selects a case, and notes which of its prefixes have matched one.
  const isChosen = (name) => {
    const matches = prefixes.filter((prefix) => name.startsWith(prefix));
    matches.forEach((prefix) => unused.delete(prefix));
    return matches.length > 0;
  };
  const machine = `${cpus().length} cores of ${cpus()[0].model.trim()}`;
  console.log(`Measured on ${machine}, with a load of ${loadavg()[0]} at the start.`);
  for (const part of [placing, composing, pictures, jpeg, previews, http])
    await part({ ...options, isChosen });
  console.error(`\nThe benchmark took ${Math.round(process.uptime())} s.`);
  for (const prefix of unused) console.error(`No case's name starts with "${prefix}".`);
  process.exitCode = unused.size ? 2 : 0;
}

const options = readOptions();
if (options.help) console.log(USAGE);
else await measure(options);
