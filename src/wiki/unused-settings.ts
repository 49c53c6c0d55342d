import type { Settings } from '../config/settings.ts';
import { note, type Problem, warning } from '../support/problems.ts';
import { excludingPattern, matchingPattern } from './access/rules.ts';

const USUAL_FRONT_PAGE = 'Main';
const MATCHERS = { include: matchingPattern, exclude: excludingPattern };

/** Settings that name no page, which is what a typing mistake looks like. `names` are those of all pages and aliases. */
export function unusedSettings(
  { site, privacy }: Settings,
  names: readonly string[],
  hasFrontPage: boolean,
): Problem[] {
  const problems = (['include', 'exclude'] as const).flatMap((setting) =>
    privacy[setting]
      .filter((pattern) => !privacy.inheritedExclude.includes(pattern))
      .filter((pattern) => !names.some((name) => MATCHERS[setting](name, [pattern]) !== undefined))
      .map((pattern) => note('unused-pattern', null, `The ${setting} pattern "${pattern}" matches no page.`)),
  );
  if (hasFrontPage || site.frontPage === USUAL_FRONT_PAGE) return problems;
  const message = `There is no page "${site.frontPage}", or the audience may not view it, so the site opens with an overview. Correct "frontPage".`;
  return [...problems, warning('no-front-page', null, message)];
}
