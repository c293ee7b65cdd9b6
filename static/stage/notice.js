// The messages over the pattern: progress, warnings, and problems, each with a button to mend it.

import { button } from '../controls/button.js';
import { activeErrorLine } from '../controls/errors.js';
import { canUndo, change, design, undo } from '../design/design.js';
import { activity, picture, problem, refresh } from '../design/preview.js';
import { setRule } from '../design/rule.js';
import { h, keyed, prose } from '../lib/dom.js';
import { formatDuration, formatNumber, formatPercent } from '../lib/format.js';
import { icon } from '../lib/icons.js';

/** @import { Problem } from '../api/types.js' */

/**
 * The button that is likeliest to mend a problem.
 * @param {Problem} failure
 * @param {(line: HTMLElement) => void} reveal
 * @returns {[label: string, action: () => void]}
 */
function remedyFor({ suggestion, pointer = '' }, reveal) {
  const line = activeErrorLine.get();
  const field = pointer.split('/')[1];
  if (suggestion) {
    return [`Use c = ${suggestion.c}, N = ${suggestion.N}`, () => setRule(suggestion)];
  }
  if (line) return ['Show me', () => reveal(line)];
  if (field in design()) return [`Leave out ${field}`, () => change({ [field]: undefined })];
  return ['Try again', refresh];
}

/** @param {(line: HTMLElement) => void} reveal */
export function problemNotice(reveal) {
  /** @param {Problem} failure */
  function notice(failure) {
    const [label, onclick] = remedyFor(failure, reveal);
    const title = failure.code === 'halted' ? 'The motifs ran out of room' : 'That cannot be drawn';
    const detail = !activeErrorLine.get() && h('p', {}, ...prose(failure.detail));
    const actions = [
      button({ class: 'button primary', onclick }, label),
      canUndo() && button({ onclick: undo }, 'Undo'),
    ];
    return h(
      'div',
      { class: 'notice floating', 'data-brief': !detail },
      icon('alert'),
      h('div', {}, h('strong', {}, title), detail),
      h('div', { class: 'row' }, ...actions),
    );
  }
  // The notice is hidden while the next attempt is made.
  const state = () =>
    /** @type {const} */ ([!activity.get() && problem.get(), activeErrorLine.get()]);
  const shown = keyed(state, ([failure]) => [failure && notice(failure)]);
  return h('div', { class: 'notices', role: 'alert' }, shown);
}

/** The progress bar. Its CSS delays its appearance, so that quick jobs do not make it flicker. */
export function progress() {
  const share = () => activity.get()?.progress ?? 0;
  const label = () => activity.get()?.label ?? 'Progress';
  return h(
    'div',
    { class: 'progress floating', hidden: () => !activity.get() },
    h('span', {}, label),
    h('span', {
      class: 'progress-bar',
      role: 'progressbar',
      'aria-label': label,
      'aria-valuenow': () => Math.round(share() * 100),
      '--share': share,
    }),
    h('span', { class: 'figure' }, () => formatPercent(share())),
  );
}

export function summary() {
  const { result } = picture.get()?.job ?? {};
  if (!result) return '';
  const { count, fill, seconds } = result;
  const motifs = `${formatNumber(count)} ${count === 1 ? 'motif' : 'motifs'}`;
  return `${motifs} · ${formatPercent(fill)} covered · ${formatDuration(seconds)}`;
}

export function warnings() {
  const list = () => picture.get()?.job.warnings ?? [];
  const note = (/** @type {string} */ text) => h('p', {}, ...prose(text));
  return keyed(
    () => list().join('\n'),
    (text) => [
      text &&
        h(
          'details',
          { class: 'warnings floating' },
          h('summary', {}, icon('alert'), list().length > 1 ? `${list().length} notes` : 'A note'),
          ...list().map(note),
        ),
    ],
  );
}
