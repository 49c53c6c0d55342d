// The form in which a reader chooses two moments.
import { type Html, html } from '../../../../../src/support/html.ts';
import { DAY, localMinute } from '../../../../../src/support/time-zone.ts';
import type { Timeline } from '../../../../../src/wiki/timeline.ts';
import { noteVisit } from '../../site/parts/visit.ts';
import { t, timeZone } from '../../site/shared/site.ts';
import { type Choice, dayOf, type End, isRelease, NOW } from './choices.ts';

const ENDS: readonly End[] = ['from', 'to'];
/** No tag's name has a space. */
const A_DATE = 'a date';

export class Picker {
  readonly form: HTMLFormElement = Object.assign(document.createElement('form'), { className: 'moment-picker' });
  readonly #timeline: Timeline;

  constructor(timeline: Timeline, onChoice: (choice: Choice) => void) {
    const { form } = this;
    this.#timeline = timeline;
    form.innerHTML = html`<div>${this.#field('from', t('From'))}${this.#field('to', t('To'))}</div>
      <p>${this.#shortcuts()}</p>`.markup;
    form.addEventListener('submit', (event) => event.preventDefault());
    form.addEventListener('change', () => {
      const [from, to] = ENDS.map((end) => this.#valueOf(end));
      if (from && to) onChoice({ from, to });
    });
    for (const button of form.querySelectorAll('button')) {
      button.addEventListener('click', () => onChoice({ from: button.value, to: NOW }));
    }
  }

  show(choice: Choice): void {
    for (const end of ENDS) {
      const { select, input } = this.#controls(end);
      const value = choice[end];
      const isDate = value !== NOW && !isRelease(value, this.#timeline);
      const day = this.#dayOf(value);
      select.value = isDate ? A_DATE : value;
      input.hidden = !isDate;
      // Setting it again would disturb a reader who is typing.
      if (input.value !== day) input.value = day;
    }
    for (const button of this.form.querySelectorAll('button')) {
      button.ariaPressed = String(button.value === choice.from && choice.to === NOW);
    }
  }

  /** For a release or now, the day to start from if the reader then asks for a date. */
  #dayOf(value: string): string {
    const release = this.#timeline.releases.find(({ name }) => name === value);
    if (release || value === NOW) return dayOf(release?.date ?? Date.now());
    return value.includes('T') ? dayOf(Date.parse(value)) : value;
  }

  #valueOf(end: End): string {
    const { select, input } = this.#controls(end);
    return select.value === A_DATE ? input.value : select.value;
  }

  #controls(end: End): { select: HTMLSelectElement; input: HTMLInputElement } {
    const field = (name: string): unknown => this.form.elements.namedItem(name);
    return { select: field(end) as HTMLSelectElement, input: field(`${end}-date`) as HTMLInputElement };
  }

  #field(end: End, label: string): Html {
    const releases = this.#timeline.releases.toReversed().map(({ name }) => html`<option>${name}</option>`);
    return html`<span><label>${label} <select name="${end}"><option value="${NOW}">${t('Now')}</option>
      <option value="${A_DATE}">${t('Date')}</option>
      ${releases.length > 0 && html`<optgroup label="${t('Releases')}">${releases}</optgroup>`}</select></label>
      <input type="date" name="${end}-date" max="9999-12-31" aria-label="${label}: ${t('Date')}"></span>`;
  }

  #shortcuts(): Html[] {
    const visit = noteVisit();
    const latest = this.#timeline.releases.at(-1);
    const button = (from: string, label: string): Html => html`<button type="button" value="${from}">${label}</button>`;
    const daysAgo = (days: number): string => dayOf(Date.now() - days * DAY);
    const state = visit
      ? html`value="${new Date(visit).toISOString()}" title="${localMinute(visit, timeZone)}"`
      : html`disabled title="${t('This browser remembers no earlier visit.')}"`;
    return [
      html`<button type="button" ${state}>${t('Since my last visit')}</button>`,
      button(daysAgo(7), t('Past week')),
      button(daysAgo(30), t('Past month')),
      button(daysAgo(365), t('Past year')),
      ...(latest ? [button(latest.name, t('Not released yet'))] : []),
    ];
  }
}
