import type { WikiQuestions, WikiView } from '../../wiki/view.ts';

/** The methods of `WikiView` that the engine has in the same form. The compiler checks that none is missing. */
const SHARED_METHODS = [
  'resolve',
  'named',
  'file',
  'page',
  'source',
  'anchors',
  'links',
  'backlinks',
  'neighbours',
  'aliases',
  'attachments',
  'frontPage',
  'pageCount',
  'pageNames',
  'allAliases',
  'allAttachments',
  'changes',
  'wanted',
  'orphans',
  'mostLinked',
  'navigationSection',
  'navigationPlace',
  'unusedAttachments',
  'tag',
  'hasTags',
  'tags',
  'tagged',
  'search',
  'query',
  'now',
  'placement',
  'linkOrder',
  'plainFiles',
] as const;

/** The wiki as an owner's plugin sees it: the released methods, and none that only the engine has. */
export function publicView(wiki: WikiQuestions): WikiView {
  // Only the first argument is passed on, since a plugin may write `names.map(wiki.page)`.
  const shared = SHARED_METHODS.map((method) => [method, (argument = '') => wiki[method](argument)]);
  return {
    ...(Object.fromEntries(shared) as Pick<WikiQuestions, (typeof SHARED_METHODS)[number]>),
    locate: (request) => wiki.locate(...folderAndPath(request)),
    locateMoved: (request) => wiki.locateMoved(...folderAndPath(request)),
  };
}

function folderAndPath(request = ''): [folder: string, path: string] {
  const [folder = '', ...lines] = request.split('\n');
  return [folder, lines.join('\n')];
}
