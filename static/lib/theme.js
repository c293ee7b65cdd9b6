// The light or dark theme. It follows the system's until the visitor chooses the other, and follows
// it again once they switch back.

import { effect, signal } from './signal.js';
import { persistentSignal } from './storage.js';

const chosen = persistentSignal('theme');
const systemDark = matchMedia('(prefers-color-scheme: dark)');
const systemTheme = () => (systemDark.matches ? 'dark' : 'light');
const system = signal(systemTheme());
systemDark.addEventListener('change', () => system.set(systemTheme()));

export const theme = { get: () => chosen.get() || system.get() };

effect(() => {
  document.documentElement.dataset.theme = chosen.get();
});

export function toggleTheme() {
  const next = theme.get() === 'dark' ? 'light' : 'dark';
  chosen.set(next === system.get() ? '' : next);
}
