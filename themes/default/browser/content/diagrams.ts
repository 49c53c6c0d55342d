// Draws Mermaid diagrams in place of their source, which stays wherever that cannot be done.
import { t } from '../site/shared/site.ts';

declare global {
  interface Window {
    /** Set by assets/mermaid.js, in a project that has installed that package. */
    mermaid?: {
      initialize(options: Record<string, unknown>): void;
      render(id: string, source: string): Promise<{ svg: string }>;
    };
  }
}

const root = document.documentElement;
let drawn = 0;
let drawnScheme: string | undefined;

async function drawAll(): Promise<void> {
  const { mermaid } = window;
  const scheme = root.dataset.scheme ?? 'light';
  if (!mermaid || scheme === drawnScheme) return;
  drawnScheme = scheme;
  const theme = scheme === 'dark' ? 'dark' : 'default';
  // The strict level keeps a diagram from holding scripts or HTML.
  mermaid.initialize({ startOnLoad: false, securityLevel: 'strict', suppressErrorRendering: true, theme });
  for (const diagram of document.querySelectorAll('.wg-diagram')) {
    try {
      const { svg } = await mermaid.render(`wg-diagram-${++drawn}`, diagram.querySelector('code')?.textContent ?? '');
      diagram.querySelector(':scope > svg')?.remove();
      diagram.insertAdjacentHTML('afterbegin', svg);
    } catch (thrown) {
      const reason = thrown instanceof Error ? thrown.message : String(thrown);
      diagram.querySelector(':scope > p')?.replaceChildren(t('This diagram cannot be drawn: {0}', reason));
    }
  }
}

document.addEventListener('DOMContentLoaded', () => {
  let drawing = drawAll();
  const redraw = (): void => {
    drawing = drawing.then(drawAll);
  };
  new MutationObserver(redraw).observe(root, { attributeFilter: ['data-scheme'] });
});
