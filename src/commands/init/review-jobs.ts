// The jobs that review a pull or merge request. They run its code, so they get no secret and no right to write.
// What its author chooses, such as a branch's name, reaches the shell only in a quoted variable.
import type { Project } from './project.ts';
import { BUILD_COMMAND, CHECK_COMMAND, expression, NODE_VERSION, type Workflow, workflowFile } from './workflow.ts';

/** The name of the download, and in GitLab the folder that it is made from. */
const ARTIFACT = 'wiki-review';

export function githubReviewWorkflow({ prefix }: Project): Workflow {
  const since = '--since "origin/$GITHUB_BASE_REF"';
  const comments = [
    "Reviews each pull request. Download the site from the run's summary, and open special/review.html.",
    'To fail on new dead links and other warnings, add --strict to the last step.',
  ];
  return workflowFile('.github/workflows/wiki-review.yml', comments, {
    name: 'Review the wiki',
    on: { pull_request: {} },
    permissions: { contents: 'read' },
    jobs: {
      review: {
        'runs-on': 'ubuntu-latest',
        ...(prefix !== '' && { defaults: { run: { 'working-directory': prefix } } }),
        steps: [
          { uses: 'actions/checkout@v7', with: { 'fetch-depth': 0, lfs: true, 'persist-credentials': false } },
          { uses: 'actions/setup-node@v7', with: { 'node-version': NODE_VERSION } },
          { run: 'npm ci' },
          { run: `${BUILD_COMMAND} ${since} --out "$RUNNER_TEMP/site" --no-cache` },
          { uses: 'actions/upload-artifact@v7', with: { name: ARTIFACT, path: `${expression('runner.temp')}/site` } },
          { run: `${CHECK_COMMAND} ${since} --format markdown >> "$GITHUB_STEP_SUMMARY"` },
        ],
      },
    },
  });
}

/** `setup` are the lines that enter the project's folder and install it. */
export function gitlabReviewJob(setup: readonly string[]): object {
  const since = '--since "$CI_MERGE_REQUEST_DIFF_BASE_SHA"';
  return {
    image: `node:${NODE_VERSION}`,
    rules: [{ if: '$CI_PIPELINE_SOURCE == "merge_request_event"' }],
    variables: { GIT_DEPTH: '0' },
    script: [
      ...setup,
      'site=$(mktemp -d)/site',
      `${BUILD_COMMAND} ${since} --out "$site" --no-cache`,
      `status=0; ${CHECK_COMMAND} ${since} --format markdown > "$site/summary.md" || status=$?`,
      `mv "$site" "$CI_PROJECT_DIR/${ARTIFACT}"`,
      'exit "$status"',
    ],
    artifacts: { expose_as: 'Wiki review', paths: [`${ARTIFACT}/`], when: 'always' },
  };
}
