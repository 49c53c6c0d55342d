import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { layouts as defaultLayouts } from '../../themes/default/layouts/index.ts';
import { layouts as plainLayouts } from '../../themes/plain/layouts/index.ts';
import { phrasesOf } from '../config/languages.ts';
import type { Settings } from '../config/settings.ts';
import { classPatternsIn } from '../render/styles/css/class-names.ts';
import type { Layouts } from '../render/theme/models.ts';
import type { Asset, Theme } from '../render/theme/theme.ts';
import { lazyPackage } from '../support/lazy.ts';
import { importFresh } from '../support/modules.ts';
import { packagePath } from '../support/package.ts';
import { WikigenError } from '../support/problems.ts';
import { didYouMean } from '../support/suggest.ts';
import { translator } from '../support/translate.ts';
import { withTranslations } from './script-phrases.ts';
import { siteImage } from './site-images.ts';

const glob = lazyPackage<typeof import('fast-glob')>('fast-glob');

/** The owner's layouts module, if the theme folder has one. */
export function layoutsModule({ paths }: Settings): string | undefined {
  return paths.themeFolder
    ? ['layouts.js', 'layouts.mjs'].map((name) => join(paths.themeFolder ?? '', name)).find(existsSync)
    : undefined;
}

/** The built-in theme, with whatever the owner's theme folder and configuration change in it. */
export async function loadTheme(settings: Settings): Promise<Theme> {
  const { paths, site } = settings;
  const hasScripts = settings.theme === 'default';
  const ownAssets = folderAssets(paths.themeFolder);
  const phrases = phrasesOf(site);
  const builtIn = builtInAssets('default').filter(([name]) => hasScripts || !name.endsWith('.js'));
  const assets = new Map(withTranslations(builtIn, phrases));
  for (const [name, asset] of [...(hasScripts ? [] : builtInAssets('plain')), ...ownAssets]) assets.set(name, asset);

  const ownStyles = new Map<string, Asset>(paths.css.map((file, index) => [`custom-${index + 1}.css`, { file }]));
  const { accent, accentDark } = site.colors;
  const colours = (accent ?? accentDark) ? new Map([['colors.css', { text: accentCss(accent, accentDark) }]]) : [];
  const [logo, favicon] = [siteImage('logo', settings), siteImage('favicon', settings)];
  for (const image of [logo, favicon]) if (image) assets.set(image.name, image.asset);
  // Nothing says which phrases the scripts of a theme folder use, so they get all of the owner's.
  if (hasScripts && ownAssets.some(([name]) => name.endsWith('.js')) && Object.keys(site.strings).length > 0) {
    assets.set('strings.js', { text: `window.wikigenStrings=${JSON.stringify(site.strings)};\n` });
  }
  if (paths.mermaid && settings.markup.features.includes('diagrams')) {
    for (const [name, asset] of mermaidAssets(paths.mermaid)) assets.set(name, asset);
  }
  const styles = [...colours, ...ownStyles];
  return {
    layouts: { ...(hasScripts ? defaultLayouts : plainLayouts), ...(await ownLayouts(layoutsModule(settings))) },
    layoutsFile: layoutsModule(settings) ?? null,
    assets: new Map([...assets, ...styles]),
    hasScripts,
    ownStyles: styles.map(([name]) => name),
    ownClasses: classesIn([...ownAssets, ...ownStyles]),
    logo: logo?.name ?? null,
    icon: (favicon ?? logo)?.name ?? null,
    translate: translator(phrases, site.language),
  };
}

/** Mermaid's script, with the notices that its licence and those of the packages in it ask for. */
function mermaidAssets(script: string): [string, Asset][] {
  const notices = ['LICENSE', 'THIRD_PARTY_NOTICES'].map((name): [string, { file: string }] => [
    `mermaid.${name}.txt`,
    { file: join(script, '..', '..', name) },
  ]);
  return [['mermaid.js', { file: script }], ...notices.filter(([, { file }]) => existsSync(file))];
}

/** Given one colour, the other scheme gets a tint or shade of it that still reads on its background. */
function accentCss(light: string | undefined, dark: string | undefined): string {
  const onLight = light ?? `color-mix(in oklab, ${dark} 55%, black)`;
  const onDark = dark ?? `color-mix(in oklab, ${light} 50%, white)`;
  return `:root{--accent:light-dark(${onLight},${onDark})}\n`;
}

function classesIn(assets: readonly [string, Asset][]): string[] {
  const sheets = assets.flatMap(([name, asset]) => (name.endsWith('.css') && 'file' in asset ? asset.file : []));
  return [...new Set(sheets.flatMap((file) => classPatternsIn(readFileSync(file, 'utf8'))))].sort();
}

function builtInAssets(theme: string): [string, Asset][] {
  const folder = packagePath('lib', 'themes', theme);
  return readdirSync(folder).map((name) => [name, { file: join(folder, name) }]);
}

function folderAssets(themeFolder: string | null): [string, Asset][] {
  if (themeFolder === null) return [];
  const cwd = join(themeFolder, 'assets');
  return glob()
    .sync('**', { cwd })
    .map((name) => [name, { file: join(cwd, name) }]);
}

async function ownLayouts(file: string | undefined): Promise<Partial<Layouts>> {
  if (file === undefined) return {};
  const exported = await importFresh(file, 'bad-theme');
  if (typeof exported !== 'object' || exported === null) {
    throw new WikigenError(
      'bad-theme',
      file,
      'Its default export must be an object of layouts, such as { page(model, kit) {…} }.',
    );
  }
  const known = Object.keys(defaultLayouts);
  for (const [name, layout] of Object.entries(exported)) {
    if (!known.includes(name))
      throw new WikigenError('bad-theme', file, `There is no layout "${name}".${didYouMean(name, known)}`);
    if (typeof layout !== 'function')
      throw new WikigenError('bad-theme', file, `The layout "${name}" must be a function.`);
  }
  return exported;
}
