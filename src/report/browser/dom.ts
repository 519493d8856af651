/** Strings become text nodes, so nothing from a feed is ever read as markup. */
export type Child = Node | string | null | false | undefined;
type Attributes = Record<string, string | number | boolean | undefined>;

function fill<E extends Element>(element: E, attributes: Attributes, children: Child[]): E {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) element.setAttribute(name, value === true ? '' : String(value));
  }
  for (const child of children) if (child) element.append(child);
  return element;
}

export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(tag: keyof SVGElementTagNameMap, attributes: Attributes, ...children: Child[]): SVGElement {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

export function button(attributes: Attributes, onClick: () => void, ...children: Child[]): HTMLButtonElement {
  const element = h('button', { type: 'button', ...attributes }, ...children);
  element.addEventListener('click', onClick);
  return element;
}

export function checkbox(label: string, checked: boolean, onChange: (checked: boolean) => void): HTMLElement {
  const input = h('input', { type: 'checkbox', checked });
  input.addEventListener('change', () => onChange(input.checked));
  return h('label', {}, input, label);
}

/** A row of buttons of which one is pressed. */
export function choices(
  label: string,
  names: string[],
  onChoose: (index: number) => void,
  pressed: number = 0,
): HTMLElement {
  const buttons = names.map((name, index) =>
    button({ 'aria-pressed': String(index === pressed) }, () => choose(index), name),
  );
  function choose(chosen: number): void {
    for (const [index, element] of buttons.entries()) element.setAttribute('aria-pressed', String(index === chosen));
    onChoose(chosen);
  }
  return h('div', { class: 'choices', role: 'group', 'aria-label': label }, ...buttons);
}

export function card(id: string, title: string, lead: string, ...children: Child[]): HTMLElement {
  return h('section', { class: 'card', id }, h('h2', {}, title), h('p', { class: 'lead' }, lead), ...children);
}

const RIGHT_TO_LEFT =
  /[\u0590-\u08ff\u200f\u202a-\u202e\u2066-\u2069\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

/** A name to put among other words, which it then cannot turn round even if it is written from right to left. */
export function isolated(name: string): string {
  return RIGHT_TO_LEFT.test(name) ? `\u2068${name.replace(/[\u2066-\u2069]/g, '')}\u2069` : name;
}

/** Two names with an arrow that points from the first to the second, in any script. */
export function fromTo(from: string, to: string): string {
  return `${isolated(from)} → ${isolated(to)}`;
}
