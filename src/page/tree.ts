// Reasons as a tree. A click or Enter on a step goes to its line.
import type { Step } from '../results/steps.js';
import { element, roving } from './dom.js';
import type { GoTo } from './problems.js';

/** Deeper steps, and those past so many, start folded. */
const OPEN_DEPTH = 6;
const OPEN_STEPS = 300;

const MARKS = {
  '✓': ['holds', 'holds'],
  '✗': ['fails', 'fails'],
  '?': ['unknown', 'undecided'],
  but: ['warning', 'but'],
};

function label({ mark, formula, note, file }: Step): HTMLElement {
  const sign =
    mark && element('b', { className: MARKS[mark][0], role: 'img', ariaLabel: MARKS[mark][1] }, `${mark} `);
  const words = element(
    'span',
    {},
    sign,
    formula !== undefined && element('code', {}, formula),
    ' ',
    note && element('span', { className: 'muted place' }, note),
  );
  return element(
    'div',
    { className: file === undefined ? 'step' : 'step placed' },
    element('span', { className: 'twisty', ariaHidden: 'true' }),
    words,
  );
}

export function stepTree(steps: readonly Step[], name: string, goTo: GoTo): HTMLElement {
  let shown = 0;
  const item = (step: Step, depth: number): HTMLElement => {
    const row = label(step);
    const made = element('li', { role: 'treeitem', tabIndex: shown++ ? -1 : 0 }, row);
    const go = (): void => void (step.file !== undefined && goTo(step));
    const open = (isOpen: boolean): void => {
      if (!step.because.length || made.ariaExpanded === String(isOpen)) return;
      made.ariaExpanded = String(isOpen);
      if (!isOpen) return void made.children[1]?.remove();
      const group = made.appendChild(element('ul', { role: 'group' }));
      for (const one of step.because) group.append(item(one, depth + 1));
    };
    open(depth < OPEN_DEPTH && shown < OPEN_STEPS);
    row.onclick = ({ target }) => {
      const folds = target === row.firstChild || step.file === undefined;
      made.focus();
      if (folds) open(made.ariaExpanded !== 'true');
      else go();
    };
    made.onkeydown = (event) => {
      const isOpen = made.ariaExpanded === 'true';
      const action = {
        Enter: go,
        ArrowRight: () => (isOpen ? made.querySelector('li')!.focus() : open(true)),
        ArrowLeft: () => (isOpen ? open(false) : made.parentElement!.closest('li')?.focus()),
      }[event.key];
      if (event.target !== made || !action) return;
      event.preventDefault();
      action();
    };
    return made;
  };
  const tree = element('ul', { role: 'tree', ariaLabel: name });
  for (const step of steps) tree.append(item(step, 0));
  roving(tree, () => [...tree.querySelectorAll('li')], ['ArrowUp', 'ArrowDown']);
  return tree;
}
