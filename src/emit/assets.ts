import { readFileSync } from 'node:fs';
import type { Asset, Theme } from '../render/theme/theme.ts';
import { compareText, remember } from '../support/collections.ts';
import { digest } from '../support/hash.ts';
import { urls } from '../wiki/urls.ts';
import type { WikiQuestions } from '../wiki/view.ts';
import type { Emitter } from './emitter.ts';
import { BOOT_SCRIPT } from './html/head.ts';

const fingerprints = new WeakMap<Theme, string>();

/** The theme's style sheets, scripts and images. */
export const emitAssets: Emitter<WikiQuestions> = (_, { theme }) =>
  [...theme.assets]
    .filter(([name]) => name !== BOOT_SCRIPT)
    .sort(([a], [b]) => compareText(a, b))
    .map(([name, asset]) => {
      const content = contentOf(asset);
      return { url: urls.asset(name), cacheKey: digest(content), render: () => content };
    });

/** The cache key of the assets' task, which needs one because they can change while no page does. */
export function assetsFingerprint(theme: Theme): string {
  return remember(fingerprints, theme, () =>
    digest(Array.from(theme.assets.values(), (asset) => digest(contentOf(asset))).join()),
  );
}

function contentOf(asset: Asset): string | Uint8Array {
  return 'file' in asset ? readFileSync(asset.file) : asset.text;
}
