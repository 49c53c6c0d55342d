import { t } from '../shared/site.ts';

const CONFIRMATION_MS = 2000;

/** Gives each block of code a button that copies it. */
export function addCopyButtons(within: ParentNode = document): void {
  for (const code of within.querySelectorAll('main :is(pre, .wg-listing) > code')) {
    const block = code.parentElement;
    if (!block || !code.textContent?.trim()) continue;
    // A button inside the block would scroll away with a long line.
    const frame = Object.assign(document.createElement('div'), { className: 'copyable' });
    block.replaceWith(frame);
    frame.append(block, copyButton(code));
  }
}

function copyButton(code: Element): HTMLElement {
  const button = Object.assign(document.createElement('button'), { type: 'button', ariaLive: 'polite' });
  button.dataset.generated = '';
  // The label is an attribute, so that it is not selected, found or copied with the page's text.
  const showState = (isCopied: boolean): void => {
    button.title = isCopied ? t('Copied') : t('Copy');
    button.ariaLabel = button.title;
    button.classList.toggle('copied', isCopied);
  };
  showState(false);
  button.addEventListener('click', async () => {
    showState(await copy(code));
    setTimeout(showState, CONFIRMATION_MS, false);
  });
  return button;
}

/** The code without its hidden lines, the lines that it says to remove, and the marks of its annotations. */
function shownText(code: Element): string {
  const copied = code.cloneNode(true) as Element;
  const showsHiddenLines = code.closest('.wg-hiding-code:has(> :checked)') !== null;
  const left = `.wg-annotation, .wg-line-removed${showsHiddenLines ? '' : ', .wg-line-hidden'}`;
  for (const part of copied.querySelectorAll(left)) part.remove();
  return copied.textContent ?? '';
}

async function copy(code: Element): Promise<boolean> {
  try {
    // With its last line end, a pasted command would run at once.
    await navigator.clipboard.writeText(shownText(code).replace(/^\n|\n$/g, ''));
    return true;
  } catch {
    // A site on plain http has no clipboard API. If this fails too, the code is at least selected.
    getSelection()?.selectAllChildren(code);
    return document.execCommand('copy');
  }
}
