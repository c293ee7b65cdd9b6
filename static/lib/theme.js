// Light or dark: the system's choice, until the visitor makes their own.

import { effect, signal } from './signal.js';
import { remembered } from './storage.js';

const chosen = remembered('theme');
const systemDark = matchMedia('(prefers-color-scheme: dark)');
const systemTheme = () => (systemDark.matches ? 'dark' : 'light');
const system = signal(systemTheme());
systemDark.addEventListener('change', () => system.set(systemTheme()));

export const theme = { get: () => chosen.get() || system.get() };

effect(() => {
  document.documentElement.dataset.theme = chosen.get();
});

export function flipTheme() {
  const next = theme.get() === 'dark' ? 'light' : 'dark';
  chosen.set(next === system.get() ? '' : next);
}
