import type { AtRule, ChildNode, Declaration as ParsedDeclaration, Root, Rule } from 'postcss';
import { lazyPackage } from '../../../support/lazy.ts';
import { colouringOf, type Declaration } from '../colours.ts';
import { callsOnlyHarmless, readCssText, splitList } from './text.ts';

const postcss = lazyPackage<typeof import('postcss')>('postcss');

const LONGEST_SHEET = 100_000;
const DEEPEST_CONDITION = 4;

const BODY = '[data-page-body]';
/** Nothing inside is painted outside, not even what is `position: fixed`. */
const FENCE = `${BODY}{contain:paint;overflow-clip-margin:.5rem}`;
/** The selectors by which authors mean the whole page. */
const WHOLE_PAGE = /^(?:(?:html|body|:root|\.page-content)(?:[ \t\n]+|$|(?=>)))+/i;
/** What may be set on the page body itself: nothing that moves it, paints around it or lifts the fence. */
const BODY_PROPERTY =
  /^(?:--|color$|background|font|line-height$|letter-spacing$|text-align$|overflow-[xy]$|counter-reset$)/;
/** Names that the whole document shares, through which a rule could reach the page around it. */
const SHARED_NAME = /^(?:view-transition|anchor-name)/;
const GOOGLE_FONTS = /^(?:url\()?["']?https:\/\/fonts\.googleapis\.com\//;
/** `url([logo.png])` is how Haddock lets a style sheet use an attachment. */
const ATTACHMENT = /url\(\s*\[([^\]]+)\]\s*\)/gi;
const ANIMATION_PREFIX = 'wg-page-';

/** Keeps an author's colours readable in both modes, as the theme's `wg-on-*` and `wg-ink` do for inline styles. */
const READABLE = {
  light: 'color-scheme:light;color:var(--text);-webkit-text-fill-color:currentcolor',
  dark: 'color-scheme:dark;color:var(--text);-webkit-text-fill-color:currentcolor',
  ink: '-webkit-text-fill-color:light-dark(currentcolor,oklch(from currentcolor max(l,.78) c h))',
} as const;

/** The URL of the attachment that a link's target names, if there is one. */
type AttachmentUrl = (target: string) => string | undefined;

export interface ConfinedCss {
  readonly css: string;
  /** What was left out, and why. */
  readonly complaint?: string;
  /** It imports fonts from Google, which JSPWiki allows and a site that loads nothing from elsewhere cannot. */
  readonly remoteFonts?: boolean;
}

/** Rewrites an author's style sheet so that it affects the page body alone and fetches only attachments. */
export function confineCss(source: string, attachmentUrl: AttachmentUrl = () => undefined): ConfinedCss {
  if (source.trim() === '') return { css: '' };
  if (source.length > LONGEST_SHEET) {
    return { css: '', complaint: `This %%add-css is ignored: it is over ${LONGEST_SHEET} characters long. Split it.` };
  }
  let root: Root;
  try {
    // Without `map: false`, a comment could make postcss read a source map from the disk.
    root = postcss().parse(source, { map: false });
  } catch (thrown) {
    if (!(thrown instanceof postcss().CssSyntaxError)) throw thrown;
    return { css: '', complaint: `This %%add-css is ignored: it is not valid CSS (${thrown.reason}). Correct it.` };
  }
  const sheet = new SheetWriter(root, attachmentUrl);
  const css = sheet.write(root.nodes, 0);
  return { css: css && FENCE + css, complaint: complaintAbout(sheet.dropped), remoteFonts: sheet.importsFonts };
}

function complaintAbout(dropped: ReadonlySet<string>): string | undefined {
  if (dropped.size === 0) return undefined;
  const examples = [...dropped].slice(0, 3).map((piece) => `"${piece.replace(/\s+/g, ' ').slice(0, 40)}"`);
  const more = dropped.size > examples.length ? ` and ${dropped.size - examples.length} more` : '';
  return `%%add-css can style only the page body and can load only attachments. Left out: ${examples.join(', ')}${more}. Move these to a style sheet of the site.`;
}

/** Writes a new sheet from the parts of the parsed one that pass, rather than patching the author's text. */
class SheetWriter {
  readonly dropped = new Set<string>();
  importsFonts = false;
  private readonly animations = new Set<string>();
  private readonly attachmentUrl: AttachmentUrl;

  constructor(root: Root, attachmentUrl: AttachmentUrl) {
    this.attachmentUrl = attachmentUrl;
    for (const node of root.nodes) if (node.type === 'atrule' && isKeyframes(node)) this.animations.add(node.params);
  }

  write(nodes: readonly ChildNode[], depth: number): string {
    return nodes
      .map((node) => {
        if (node.type === 'rule') return this.rule(node);
        if (node.type === 'atrule') return isKeyframes(node) ? this.keyframes(node) : this.condition(node, depth);
        return node.type === 'decl' ? this.drop(node.prop) : '';
      })
      .join('');
  }

  private drop(piece: string): '' {
    this.dropped.add(piece);
    return '';
  }

  private condition(rule: AtRule, depth: number): string {
    if (rule.name === 'import' && GOOGLE_FONTS.test(rule.params)) {
      this.importsFonts = true;
      return '';
    }
    const condition = readCssText(rule.params);
    const isKnown = /^(?:media|supports|container)$/i.test(rule.name) && depth < DEEPEST_CONDITION;
    if (!isKnown || !condition || /url\(/i.test(condition.bare) || !rule.nodes) return this.drop(`@${rule.name}`);
    return `@${rule.name} ${condition.text}{${this.write(rule.nodes, depth + 1)}}`;
  }

  /** Animations are renamed, so that none replaces one of the theme's. */
  private keyframes(rule: AtRule): string {
    if (!this.animations.has(rule.params)) return this.drop(`@${rule.name}`);
    const frames = (rule.nodes ?? []).map((frame) =>
      frame.type === 'rule' && /^[\w\s.,%]+$/.test(frame.selector)
        ? block([frame.selector], this.declarations(frame))
        : '',
    );
    return `@keyframes ${ANIMATION_PREFIX}${rule.params}{${frames.join('')}}`;
  }

  private rule(rule: Rule): string {
    const list = readCssText(rule.selector);
    if (!list || /url\(/i.test(list.bare)) return this.drop(rule.selector);
    const declarations = this.declarations(rule);
    const inside: string[] = [];
    let isForBody = false;
    for (const selector of splitList(list)) {
      const rest = selector.replace(WHOLE_PAGE, '');
      // A leading `+` or `~` would select the body's siblings.
      if (selector === '' || /^[+~|]/.test(rest)) this.drop(selector);
      else if (rest === '') isForBody = true;
      else inside.push(`${BODY} ${rest}`);
    }
    const onBody = declarations.filter(
      ({ property }) => isForBody && (BODY_PROPERTY.test(property) || this.drop(property)),
    );
    return readableBlock([BODY], onBody) + readableBlock(inside, declarations);
  }

  private declarations(rule: Rule): Declaration[] {
    const kept: Declaration[] = [];
    for (const node of rule.nodes) {
      if (node.type === 'rule') this.drop(node.selector);
      if (node.type === 'atrule') this.drop(`@${node.name}`);
      const declaration = node.type === 'decl' && this.declaration(node);
      if (declaration) kept.push(declaration);
    }
    return kept;
  }

  private declaration({ prop, value: written, important }: ParsedDeclaration): Declaration | undefined {
    const property = prop.startsWith('--') ? prop : prop.toLowerCase();
    // Browsers ignore a value such as `var(--a;)` too, so nothing is lost.
    if (/^var\([\w-]+;\)$/.test(written)) return undefined;
    // A missing attachment becomes `none`. It is reported as a dead link of the page.
    const urls = new Set<string>();
    const value = readCssText(
      written.replace(ATTACHMENT, (_, target: string) => {
        const url = this.attachmentUrl(target);
        if (url !== undefined) urls.add(url);
        return url === undefined ? 'none' : `url("${url}")`;
      }),
    );
    if (!/^[\w-]+$/.test(property) || SHARED_NAME.test(property) || !value || !callsOnlyHarmless(value, urls)) {
      this.drop(`${prop}: ${written}`);
      return undefined;
    }
    const text = /animation(?:-name)?$/.test(property) ? this.withAnimationsRenamed(value.text) : value.text;
    return { property, value: important ? `${text}!important` : text };
  }

  private withAnimationsRenamed(value: string): string {
    return value.replace(/[\w-]+/g, (word) => (this.animations.has(word) ? ANIMATION_PREFIX + word : word));
  }
}

function isKeyframes(rule: AtRule): boolean {
  return /^(?:-\w+-)?keyframes$/i.test(rule.name) && /^[a-z][\w-]*$/i.test(rule.params);
}

function block(selectors: readonly string[], declarations: readonly Declaration[]): string {
  if (selectors.length === 0 || declarations.length === 0) return '';
  return `${selectors.join(',')}{${declarations.map(({ property, value }) => `${property}:${value}`).join(';')}}`;
}

/** The help for dark mode has no specificity, so that any colour the author sets elsewhere still wins. */
function readableBlock(selectors: readonly string[], declarations: readonly Declaration[]): string {
  const colouring = selectors.length > 0 ? colouringOf(declarations) : undefined;
  return (colouring ? `:where(${selectors.join(',')}){${READABLE[colouring]}}` : '') + block(selectors, declarations);
}
