// The theme, the engine and the time limit.
import type { Job, Setup } from '../playground/protocol.js';
import { byId, element } from './dom.js';
import { keep, recall } from './storage.js';

/** The system's, until the user chooses. */
export function offerThemes(): void {
  const system = matchMedia('(prefers-color-scheme: dark)');
  let chosen = recall('theme');
  const isDark = (): boolean => (chosen ? chosen === 'dark' : system.matches);
  const apply = (): void => {
    if (chosen) document.documentElement.dataset.theme = chosen;
    byId('theme').ariaPressed = String(isDark());
  };
  byId('theme').onclick = () => {
    keep('theme', (chosen = isDark() ? 'light' : 'dark'));
    apply();
  };
  system.onchange = apply;
  apply();
}

const USES: Partial<Record<string, string>> = {
  prolog: ' (Ask only)',
  portfolio: ' (Ask only)',
  cvc5: ' (Prove only)',
};

/** Returns a function that gives the choice. */
export function offerEngines({ engines }: Setup): () => Pick<Job, 'engine' | 'timeout'> {
  const [engine, timeout, stored] = [
    byId<HTMLSelectElement>('engine'),
    byId<HTMLInputElement>('timeout'),
    recall('settings'),
  ];
  for (const { name, title, isInstalled } of engines)
    engine.append(
      element(
        'option',
        { value: name, disabled: !isInstalled, selected: isInstalled && name === stored?.engine },
        title + (isInstalled ? (USES[name] ?? '') : ' (not installed)'),
      ),
    );
  timeout.value = stored?.timeout ?? timeout.defaultValue;
  const seconds = (): number =>
    Math.min(
      Number(timeout.max),
      Math.max(Number(timeout.min), Number(timeout.value || timeout.defaultValue)),
    );
  engine.onchange = timeout.onchange = () =>
    keep('settings', { engine: engine.value, timeout: (timeout.value = String(seconds())) });
  return () => ({ engine: engine.value, timeout: seconds() });
}
