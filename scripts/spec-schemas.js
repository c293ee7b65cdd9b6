// Generates the end of openapi.yaml: the spec's schemas, from the tables that /v1/catalog
// describes. `make openapi` rewrites it, and tests/service/openapi.test.js fails if it is out of
// date.
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

import { Document, visit } from 'yaml';

const GENERATED_MARKER = '    # `make openapi` writes all that follows, from the catalog.\n';

const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const listOf = (items) => ({ type: 'array', items });
const oneOrList = (name) => ({ anyOf: [ref(name), listOf(ref(name))] });
const sentence = (text) => text.replace(/\.?$/, '.');
const capitalize = (name) => name.replace(/(?:^|-)(.)/g, (_, letter) => letter.toUpperCase());

/** The schemas of the parameters whose `kind` is `other`. */
const OTHERS = {
  preset: { type: 'string' },
  motif: oneOrList('Motif'),
  region: oneOrList('Region'),
  size: { type: 'string' },
  min_size: ref('Distance'),
  spacing: ref('Distance'),
  pins: listOf(ref('Pin')),
  keep_out: listOf(ref('KeepOut')),
  symmetry: ref('SymmetryName'),
  seed: { type: ['integer', 'string'] },
  orientation: ref('Orientation'),
  density: ref('Density'),
  color: { anyOf: [{ type: 'string' }, listOf(ref('Color')), ref('Scheme')] },
  recolor: {
    anyOf: [{ type: 'string' }, { type: 'object', additionalProperties: ref('Color') }],
  },
  background: ref('Color'),
  engine: {
    anyOf: [
      { type: 'integer', minimum: 1 },
      { type: 'string', const: 'latest' },
    ],
  },
  webhook: { type: 'string' },
  id: { type: 'string' },
  points: listOf(ref('Point')),
  center: ref('Point'),
  waves: listOf(ref('Wave')),
  palette: { anyOf: [{ type: 'string' }, listOf(ref('Color'))] },
  accent: oneOrList('Color'),
  site_accent: ref('Color'),
  sixfold: ref('Color'),
  fourfold: ref('Color'),
  threefold: ref('Color'),
  twofold: ref('Color'),
  mirror: ref('Color'),
};

/** Makes a parameter's schema, by its `kind` in the catalog. */
const KINDS = {
  number: ({ minimum, maximum }) => ({ type: 'number', minimum, maximum }),
  integer: ({ minimum, maximum }) => ({ type: 'integer', minimum, maximum }),
  numbers: (parameter) => listOf(KINDS.number(parameter)),
  boolean: () => ({ type: 'boolean' }),
  name: ({ names }) => ({ type: 'string', enum: names }),
  text: ({ minimum, maximum }) => ({ type: 'string', minLength: minimum, maxLength: maximum }),
  other({ name }) {
    if (!OTHERS[name]) throw new Error(`Add \`${name}\` to OTHERS in scripts/spec-schemas.js`);
    return OTHERS[name];
  },
};

// A default goes in the description: client generators take a property with `default` to be
// required.
function parameterSchema(parameter) {
  const schema = KINDS[parameter.kind](parameter);
  const fallback =
    'default' in parameter ? ` Default: \`${JSON.stringify(parameter.default)}\`.` : '';
  return {
    description: sentence(parameter.summary) + fallback,
    ...(parameter.default === 'auto'
      ? { anyOf: [schema, { type: 'string', const: 'auto' }] }
      : schema),
  };
}

// The server refuses the `file` shape and every `path` to a file.
const isServed = ({ name }) => name !== 'path';
const propertiesOf = (parameters) =>
  Object.fromEntries(parameters.filter(isServed).map((each) => [each.name, parameterSchema(each)]));

/** The schema of an object whose `type` is one of these members, which share their parameters. */
function memberSchema(members) {
  const [{ parameters, summary }] = members;
  const lines = members.map((each) => `\`${each.name}\`: ${sentence(each.summary)}`);
  return {
    description: members.length > 1 ? lines.join('\n\n') : sentence(summary),
    type: 'object',
    required: ['type', ...parameters.filter((each) => each.required).map((each) => each.name)],
    properties: {
      type: { type: 'string', enum: members.map((each) => each.name) },
      ...propertiesOf(parameters),
    },
  };
}

/** A family's names, and its objects. Members that take the same parameters share a schema. */
function familySchemas(noun, members) {
  const groups = new Map();
  for (const member of members) {
    const key = JSON.stringify(member.parameters);
    groups.set(key, [...(groups.get(key) ?? []), member]);
  }
  const objects = [...groups.values()].map((group) => [
    (group.length > 1 ? 'Plain' : capitalize(group[0].name)) + noun,
    memberSchema(group),
  ]);
  const bare = members.filter(({ parameters }) => !parameters.some((each) => each.required));
  return {
    [`${noun}Name`]: { type: 'string', enum: bare.map((each) => each.name) },
    [`${noun}Object`]: { oneOf: objects.map(([name]) => ref(name)) },
    ...Object.fromEntries(objects),
  };
}

export function specSchemas(catalog) {
  const groups = catalog.symmetries.flatMap((each) => [each.name, each.full_name, each.orbifold]);
  const schemas = {
    Spec: {
      description:
        'Every field is optional, and `{}` gives a handsome pattern. This is the clean form: the ' +
        'server also reads names in any letter case, and numbers in quotes.',
      type: 'object',
      additionalProperties: false,
      properties: propertiesOf(catalog.fields),
    },
    SymmetryName: {
      description: 'A wallpaper group by its short, full or orbifold name.',
      type: 'string',
      enum: [...new Set(groups)],
    },
    ...familySchemas(
      'Shape',
      catalog.motifs.filter(({ name }) => name !== 'file'),
    ),
    ...familySchemas('Orientation', catalog.orientations),
    ...familySchemas('Density', catalog.densities),
    ...familySchemas('Scheme', catalog.schemes),
  };
  // The round trip drops undefined members, and copies shared objects, which YAML would alias.
  return JSON.parse(JSON.stringify(schemas));
}

function toYaml(schemas) {
  const document = new Document(schemas, { compat: 'yaml-1.1' });
  visit(document, {
    // A list of scalars, or a lone $ref, goes on one line.
    Seq(_, list) {
      list.flow = list.items.every((item) => !item.items);
    },
    Map(_, map) {
      map.flow = map.items.length === 1 && map.has('$ref');
    },
  });
  return document.toString({ lineWidth: 96, singleQuote: true }).replace(/^(?=.)/gm, '    ');
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { withServer } = await import('../tests/service/harness.js');
  const catalog = await withServer({}, async (server) =>
    (await fetch(`${server.url}/v1/catalog`)).json(),
  );
  const file = new URL('../openapi.yaml', import.meta.url);
  const [authored] = readFileSync(file, 'utf8').split(GENERATED_MARKER);
  writeFileSync(file, authored + GENERATED_MARKER + toYaml(specSchemas(catalog)));
}
