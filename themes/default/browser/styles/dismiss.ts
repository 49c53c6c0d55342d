import { t } from '../site/shared/site.ts';
import { signButton } from './parts/dom.ts';

const DISMISSED = 'wg-dismissed';

for (const alert of document.querySelectorAll('.wg-alert')) {
  const button = signButton('wg-dismiss', t('Dismiss'), '×');
  button.addEventListener('click', () => alert.classList.add(DISMISSED));
  if (alert instanceof HTMLDivElement) alert.prepend(button);
  else alert.append(button);
}

// CSS opens a pop-up. Escape closes it, until it is next pointed at, focused or pressed.
document.addEventListener('keydown', ({ key }) => {
  if (key !== 'Escape') return;
  for (const popup of document.querySelectorAll('.wg-popup:is(:hover, :focus-within)')) {
    if (popup.matches(':focus-within')) popup.querySelector('button')?.focus();
    popup.classList.add(DISMISSED);
  }
});

for (const popup of document.querySelectorAll('.wg-popup')) {
  for (const type of ['pointerenter', 'focusin', 'click']) {
    popup.addEventListener(type, () => popup.classList.remove(DISMISSED));
  }
}
