import { normalForm } from '../../../../../src/markup/names.ts';
import type { FormColumn } from '../../../../../src/query/form.ts';
import { compareWith, folded, readOperand, sortOrder, type Value } from '../../../../../src/query/values.ts';
import { t } from '../../site/shared/site.ts';
import { generate } from '../../styles/parts/dom.ts';

export type Control = HTMLInputElement | HTMLSelectElement;

/** The part of a form that asks about one property. */
export interface Field {
  readonly element: HTMLElement;
  /** By their names in the URL. */
  readonly controls: ReadonlyMap<string, Control>;
  /** What a value must pass, or nothing while the field is blank. */
  read(): ((value: Value) => boolean) | undefined;
}

/** Text with more different values than this is typed rather than picked. */
const MOST_OPTIONS = 20;
const LONGEST_OPTION = 40;

export function fieldFor({ name, type }: FormColumn, values: readonly Value[]): Field {
  const scales = new Set(values.map(({ scale }) => scale));
  const scale = type === 'any' && scales.size === 1 ? [...scales][0] : type;
  if (scale === 'date' || scale === 'number') return range(name, scale);
  const distinct = [...new Map(values.toReversed().map((value) => [value.key, value])).values()];
  const isFew = distinct.length <= MOST_OPTIONS && distinct.every(({ text }) => text.length <= LONGEST_OPTION);
  return isFew || typeof type !== 'string' || type === 'page' ? choice({ name, type }, distinct) : words(name);
}

export function labelled(name: string, control: Control): HTMLElement {
  return generate('label', { class: 'wg-query-field' }, generate('span', {}, name), control);
}

/** Gives a control its value from the URL. A choice that the results no longer have is still the reader's question. */
export function restore(control: Control, value: string): void {
  control.value = value;
  if (control instanceof HTMLSelectElement && control.value !== value)
    control.add(new Option(value, value, false, true));
}

function choice({ name, type }: Pick<FormColumn, 'name' | 'type'>, distinct: Value[]): Field {
  const options = distinct.sort((a, b) => sortOrder(a, b, false)).map(({ text }) => new Option(text, text));
  const select = generate('select', {}, new Option(t('All'), ''), ...options);
  return {
    element: labelled(name, select),
    controls: new Map([[normalForm(name), select]]),
    read: () => {
      const wanted = readOperand(select.value, type);
      return select.value === '' ? undefined : (value) => compareWith(value, wanted) === 0;
    },
  };
}

function words(name: string): Field {
  const input = generate('input', { type: 'search', autocomplete: 'off', placeholder: t('Contains') });
  return {
    element: labelled(name, input),
    controls: new Map([[normalForm(name), input]]),
    read: () => {
      const wanted = folded(input.value.trim());
      return wanted === '' ? undefined : ({ text }) => folded(text).includes(wanted);
    },
  };
}

/** Both ends count, and either can be a whole year or month. */
function range(name: string, scale: 'date' | 'number'): Field {
  const end = (placeholder: string, label: string): HTMLInputElement =>
    generate('input', { type: 'text', autocomplete: 'off', placeholder, 'aria-label': label });
  const [from, to] = [end(t('From'), t('{0}: from', name)), end(t('To'), t('{0}: to', name))];
  const hint = generate('small', { role: 'status' });
  const help = scale === 'date' ? t('Write 2006, May 2006 or 12 May 2006') : t('Write a number');
  const boundOf = (input: HTMLInputElement, side: number): ((value: Value) => boolean)[] => {
    const wanted = readOperand(input.value, scale);
    const isRead = Boolean(wanted.amount ?? wanted.period);
    input.ariaInvalid = isRead || input.value.trim() === '' ? null : 'true';
    return isRead ? [(value) => side * compareWith(value, wanted) >= 0] : [];
  };
  return {
    element: generate('div', { class: 'wg-query-field wg-query-range' }, generate('span', {}, name), from, to, hint),
    controls: new Map([
      [`${normalForm(name)}.from`, from],
      [`${normalForm(name)}.to`, to],
    ]),
    read: () => {
      const bounds = [...boundOf(from, 1), ...boundOf(to, -1)];
      const message = from.ariaInvalid || to.ariaInvalid ? help : '';
      if (hint.textContent !== message) hint.textContent = message;
      return bounds.length === 0 ? undefined : (value) => bounds.every((holds) => holds(value));
    },
  };
}
