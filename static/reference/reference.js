// The API reference, made in the browser from the server's own OpenAPI description.

import { problemOf } from '../api/client.js';
import { iconButton } from '../controls/button.js';
import { byId, h } from '../lib/dom.js';
import { toggleTheme } from '../lib/theme.js';
import { description, exampleOf, loadDescription, operations } from './description.js';
import { entry, exampleBlock, methodBadge, operationEntry, titled } from './operation.js';
import { constraints, fieldsOf, paragraphs, definitionList } from './schema.js';

/** @import { Child } from '../lib/dom.js' */
/** @import { OpenApiObject } from './description.js' */

/**
 * @param {string} title
 * @param {Child[]} content
 * @param {HTMLElement[]} links to its entries
 */
function addChapter(title, content, links = []) {
  const id = `about-${title.toLowerCase()}`;
  byId('contents').append(h('a', { class: 'chapter', href: `#${id}` }, title), ...links);
  byId('pages').append(h('section', {}, h('h2', { id }, title), ...content));
}

/** @param {OpenApiObject} tag */
function addRoutes({ name, description }) {
  const routes = operations().filter(({ tags }) => tags?.[0] === name);
  const links = routes.map(({ operationId, method, summary }) =>
    h('a', { href: `#${operationId}` }, methodBadge(method), summary),
  );
  addChapter(name, [paragraphs(description), ...routes.map(operationEntry)], links);
}

function addAccess() {
  const schemes = Object.values(description.components.securitySchemes ?? {});
  const rows = definitionList(
    schemes.map((/** @type {OpenApiObject} */ { name, description }) => [
      name ? `?${name}=…` : 'Authorization: Bearer …',
      paragraphs(description),
    ]),
  );
  addChapter('Access', [h('div', { class: 'prose access' }, rows)]);
}

function addSchemas() {
  const { Spec, Job, ...rest } = description.components.schemas;
  const schemas = Object.entries({ Spec, Job, ...rest });
  const entries = schemas.map(([name, schema]) => {
    const text = [
      paragraphs(schema.description),
      !schema.properties && constraints(schema),
      ...fieldsOf(schema),
    ];
    return entry(name, name, text, titled('Example', exampleBlock(exampleOf(schema))));
  });
  addChapter(
    'Schemas',
    entries,
    schemas.map(([name]) => h('a', { href: `#${name}` }, name)),
  );
}

/** Marks, in the contents, the entry that is being read. */
function highlightCurrentEntry() {
  const mark = (/** @type {IntersectionObserverEntry} */ { target, isIntersecting }) => {
    const link = document.querySelector(`nav [href="#${target.id}"]`);
    link?.setAttribute('aria-current', String(isIntersecting));
  };
  const observer = new IntersectionObserver((entries) => entries.forEach(mark), {
    rootMargin: '-20% 0px -79% 0px',
  });
  for (const article of document.querySelectorAll('article')) observer.observe(article);
}

function show() {
  const { title, version, summary } = description.info;
  byId('pages').append(
    h('h1', {}, `${title} API`),
    h('p', { class: 'lede' }, `${summary} Version ${version}.`),
    paragraphs(description.info.description),
  );
  addAccess();
  description.tags.forEach(addRoutes);
  addSchemas();
  highlightCurrentEntry();
  // The browser looked for the address's target before there was one.
  document.getElementById(location.hash.slice(1))?.scrollIntoView();
}

byId('actions').prepend(iconButton('theme', 'Light or dark', { onclick: toggleTheme }));
loadDescription().then(show, (error) =>
  byId('pages').append(h('p', { role: 'alert' }, problemOf(error).detail)),
);
