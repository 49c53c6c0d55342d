import type { Settings } from '../config/settings.ts';
import { note, type Problem, warning } from '../support/problems.ts';
import { nearPatterns } from './access/near-patterns.ts';
import { excludingPattern, matchesFile, matchingPattern } from './access/rules.ts';

const USUAL_FRONT_PAGE = 'Main';

/**
 * Settings that name no page, which is what a typing mistake looks like.
 * It is given the names of all pages and aliases, and the files of all pages.
 */
export function unusedSettings(
  settings: Settings,
  names: readonly string[],
  files: readonly string[],
  hasFrontPage: boolean,
): Problem[] {
  const { site, privacy } = settings;
  const isUsed = {
    include: (pattern: string) => names.some((name) => matchingPattern(name, [pattern])),
    exclude: (pattern: string) =>
      names.some((name) => excludingPattern(name, [pattern])) ||
      files.some((file) => matchesFile(pattern, file, settings)),
  };
  const problems = (['include', 'exclude'] as const).flatMap((setting) =>
    privacy[setting]
      .filter((pattern) => !isUsed[setting](pattern))
      .map((pattern) => {
        const meant = nearPatterns(pattern, [...names, ...files]).find(isUsed[setting]);
        const hint = meant === undefined ? '' : ` Did you mean "${meant}"?`;
        return note('unused-pattern', null, `The ${setting} pattern "${pattern}" matches no page.${hint}`);
      }),
  );
  if (hasFrontPage || site.frontPage === USUAL_FRONT_PAGE) return problems;
  const message = `There is no page "${site.frontPage}", or the audience may not view it, so the site opens with an overview. Correct "frontPage".`;
  return [...problems, warning('no-front-page', null, message)];
}
