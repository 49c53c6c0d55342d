import type { Target } from '../../config/site-settings.ts';
import { digest } from '../../support/hash.ts';
import type { WikiQuestions } from '../../wiki/view.ts';
import type { EmitContext, Emitter } from '../emitter.ts';
import { apacheFiles } from './apache.ts';
import { nginxFiles } from './nginx.ts';
import { cloudflareFiles, gitlabFiles, netlifyFiles, redirectedByGitlab } from './redirects-file.ts';

/** For each host, a function that gives the text of its files by URL. */
const HOST_FILES: Readonly<Record<Target, (context: EmitContext) => Record<string, string>>> = {
  // GitHub Pages has no rules. Without this file, it runs Jekyll over a site that is published from a branch.
  github: () => ({ '.nojekyll': '' }),
  gitlab: gitlabFiles,
  cloudflare: cloudflareFiles,
  netlify: netlifyFiles,
  nginx: nginxFiles,
  apache: apacheFiles,
};

/** The redirect files that are not written, because the host would serve them instead of following its rules. */
export function filesLeftToHost(context: EmitContext): ReadonlySet<string> {
  return context.settings.site.target === 'gitlab' ? redirectedByGitlab(context) : new Set();
}

/** The redirects and headers for the host that `target` names. */
export const emitHostFiles: Emitter<WikiQuestions> = (_, context) => {
  const { target } = context.settings.site;
  const files = target === null ? {} : HOST_FILES[target](context);
  return Object.entries(files).map(([url, text]) => ({ url, cacheKey: digest(text), render: () => text }));
};
