/** An element that the page's author did not write. */
export function generate<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Readonly<Record<string, string>> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries({ ...attributes, 'data-generated': '' })) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/** A button that shows a sign, or nothing but what CSS draws, and is named by `label`. */
export function signButton(className: string, label: string, sign = ''): HTMLButtonElement {
  return generate('button', { type: 'button', class: className, 'aria-label': label }, sign);
}
