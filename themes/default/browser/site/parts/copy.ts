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

async function copy(code: Element): Promise<boolean> {
  try {
    // With its last line end, a pasted command would run at once.
    await navigator.clipboard.writeText((code.textContent ?? '').replace(/^\n|\n$/g, ''));
    return true;
  } catch {
    // A site on plain http has no clipboard API. If this fails too, the code is at least selected.
    getSelection()?.selectAllChildren(code);
    return document.execCommand('copy');
  }
}
