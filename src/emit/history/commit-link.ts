import type { Settings } from '../../config/settings.ts';
import type { CommitLink } from '../../render/theme/models.ts';
import type { StoredVersion } from '../../repository/types.ts';

const GITHUB_WIKI = /^(https:\/\/github\.com\/[^/]+\/[^/]+)\/wiki$/;

/** Where a commit and its issues are on the repository's host. GitHub, GitLab, Gitea and Forgejo share these addresses. */
export function commitLink(commit: StoredVersion['commit'], { site }: Settings): CommitLink | null {
  if (!commit) return null;
  const { id, isInSubmodule } = commit;
  const repository = isInSubmodule ? null : site.repositoryUrl;
  if (repository === null) return { id, url: null, issuesUrl: null };
  const ofWiki = GITHUB_WIKI.exec(repository)?.[1];
  const commits = ofWiki ? '_compare' : repository.startsWith('https://bitbucket.org/') ? 'commits' : 'commit';
  return { id, url: `${repository}/${commits}/${id}`, issuesUrl: `${ofWiki ?? repository}/issues/` };
}
