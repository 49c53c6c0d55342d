const COMMENT_OR_DECLARATIONS = /\/\*.*?(?:\*\/|$)|(?<=[{;])[^{};]*(?=[;}])/gs;
const CLASS_SELECTOR = /\.(-?[\p{L}_][\p{L}\p{N}_-]*)|\[\s*class\s*([~|^$*]?)=\s*["']?([\p{L}\p{N}_-]+)/gu;

/** The class names that a style sheet has rules for, as patterns in which `*` is any run of characters. */
export function classPatternsIn(css: string): string[] {
  const selectors = css.replace(COMMENT_OR_DECLARATIONS, ' ');
  return [...selectors.matchAll(CLASS_SELECTOR)].flatMap(([, name, operator, value = '']) => {
    if (name !== undefined) return name;
    if (operator === '|') return [value, `${value}-*`];
    const [before, after] = [operator === '$' || operator === '*', operator === '^' || operator === '*'];
    return `${before ? '*' : ''}${value}${after ? '*' : ''}`;
  });
}
