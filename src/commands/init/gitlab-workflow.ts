import type { Project } from './project.ts';
import { gitlabReviewJob } from './review-jobs.ts';
import { BUILD_COMMAND, NODE_VERSION, type Workflow, workflowFile } from './workflow.ts';

/** GitLab publishes only from inside the checkout, so a site that is built outside it is moved here. */
const MOVED_SITE = 'wikigen-site';

/** A pipeline that publishes the default branch to GitLab Pages, and reviews merge requests. */
export function gitlabWorkflow({ prefix, hasAddress, out, cache }: Project): Workflow {
  const command = [
    BUILD_COMMAND,
    '--target gitlab',
    out === null && '--out "$site"',
    cache === null && '--no-cache',
    // This variable knows nothing of a domain of one's own.
    !hasAddress && '--base-url "$CI_PAGES_URL"',
  ];
  const setup = [...(prefix === '' ? [] : [`cd './${prefix.replaceAll("'", "'\\''")}'`]), 'npm ci'];
  const script = [
    ...setup,
    out === null && 'site=$(mktemp -d)/site',
    command.filter(Boolean).join(' '),
    out === null && `mv "$site" ${MOVED_SITE}`,
  ];
  const comments = [
    'Publishes the wiki to GitLab Pages, and reviews each merge request. It needs GitLab 17.10 or later.',
    'A GIT_DEPTH of 0 fetches the whole history, which has the dates.',
  ];
  return workflowFile('.gitlab-ci.yml', comments, {
    'publish-wiki': {
      image: `node:${NODE_VERSION}`,
      rules: [{ if: '$CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH' }],
      variables: { GIT_DEPTH: '0' },
      ...(cache !== null && out !== null && { cache: { key: 'wikigen', paths: [prefix + cache, prefix + out] } }),
      script: script.filter(Boolean),
      pages: { publish: prefix + (out ?? MOVED_SITE) },
    },
    'review-wiki': gitlabReviewJob(setup),
  });
}
