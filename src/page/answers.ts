// The answers as a table. A row opens to show why it holds.
import type { Replies } from '../playground/protocol.js';
import type { Answer } from '../results/result.js';
import { button, element, roving } from './dom.js';

const PAGE = 200;

/** Fills a place with the reasons of an answer. */
export type Explain = (answer: Answer, place: HTMLElement) => Promise<boolean>;

function answerRow(answer: Answer, variables: readonly string[], explain: Explain): HTMLElement {
  const toggle = element(
    'button',
    { type: 'button', className: 'link', tabIndex: -1, ariaExpanded: 'false' },
    'Why?',
  );
  const row = element(
    'tr',
    { className: 'answer' },
    ...variables.map((name) => element('td', {}, answer[name])),
    element('td', {}, toggle),
  );
  const place = element('td', { colSpan: variables.length + 1 });
  const reasons = element('tr', { className: 'reasons' }, place);
  let isExplained = false;
  row.onclick = async ({ target }) => {
    // One who selects a value wants to copy it.
    if (target !== toggle && getSelection()?.type === 'Range' && row.contains(getSelection()!.anchorNode))
      return;
    toggle.ariaExpanded = String(!reasons.isConnected);
    if (reasons.isConnected) return reasons.remove();
    row.after(reasons);
    if (isExplained) return;
    isExplained = true;
    isExplained = await explain(answer, place);
  };
  return row;
}

/** For a query without variables, the one row is `Yes`. */
export function answerTable({ variables, answers }: Replies['ask'], explain: Explain): HTMLElement[] {
  const [names, rows] = variables.length ? [variables, answers] : [[''], [{ '': 'Yes' }]];
  const body = element('tbody');
  const toggles = (): HTMLElement[] => [...body.querySelectorAll<HTMLElement>('.answer button')];
  const addPage = (): number => {
    const count = toggles().length;
    body.append(
      ...rows
        .slice(count, count + PAGE)
        .map((answer) =>
          answerRow(answer, names, (one, place) => explain(variables.length ? one : {}, place)),
        ),
    );
    more.textContent = `Show more (${rows.length - count - PAGE} left)`;
    more.hidden = count + PAGE >= rows.length;
    return count;
  };
  const more = button('', () => {
    const first = addPage();
    toggles()[first].focus();
  });
  addPage();
  toggles()[0].tabIndex = 0;
  roving(body, toggles, ['ArrowUp', 'ArrowDown']);
  const headings = [...names.map((name) => (name ? `?${name}` : 'Answer')), 'Reason'].map((text) =>
    element('th', { scope: 'col' }, text),
  );
  return [
    element('table', { ariaLabel: 'Answers' }, element('thead', {}, element('tr', {}, ...headings)), body),
    more,
  ];
}
