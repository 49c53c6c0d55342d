import { join, posix } from 'node:path';
import { statIfPresent } from '../../../support/file-stats.ts';
import type { ListedRedirect } from '../../addresses.ts';
import { readText } from '../files/data-file.ts';
import { isFalse, isTrue, listOf, type Mapping, mappingOf, textOf, textsOf } from '../files/values.ts';
import type { Project } from '../generator.ts';
import type { ProjectAddresses } from './former-site.ts';

type Docs = Mapping & { readonly folder: string };

/** `docs` are the options of each folder of docs. */
export function docusaurusAddresses(config: Mapping, docs: readonly Docs[], project: Project): ProjectAddresses {
  const trailingSlash = isTrue(config.trailingSlash) || (isFalse(config.trailingSlash) ? false : null);
  const stripsNumbers = !docs.some(({ numberPrefixParser }) => isFalse(numberPrefixParser));
  return {
    urls: trailingSlash === false ? 'file' : 'directory',
    scheme: { name: 'document-ids', stripsNumbers, trailingSlash },
    routes: [
      ...docs.flatMap((options) => routesOf(options, project)),
      { folder: join(project.folder, 'src/pages'), route: '' },
    ],
    redirects: clientRedirects(config),
  };
}

/** Where there are versions, the latest has the plain addresses, and the folder that is being edited has `next/`. */
function routesOf(options: Docs, project: Project): NonNullable<ProjectAddresses['routes']> {
  const id = textOf(options.id) ?? 'default';
  const pathOf = (name: string): string => join(project.folder, id === 'default' ? name : `${id}_${name}`);
  const file = project.consult(pathOf('versions.json'));
  const hasVersions = !isTrue(options.disableVersioning) && statIfPresent(file)?.isFile();
  const versions = hasVersions ? Array.from(readText(file).matchAll(/"([^"]+)"/g), ([, name = '']) => name) : [];
  const latest = textOf(options.lastVersion) ?? versions[0] ?? 'current';
  const base = typeof options.routeBasePath === 'string' ? options.routeBasePath : 'docs';
  const routeOf = (version: string): string => {
    const { path } = mappingOf(mappingOf(options.versions)[version]);
    const usual = version === latest ? '' : version.replace(/^current$/, 'next');
    return posix.join('/', base, typeof path === 'string' ? path : usual).replace(/^\/|\/$/g, '');
  };
  return [
    ...versions.map((name) => ({ folder: join(pathOf('versioned_docs'), `version-${name}`), route: routeOf(name) })),
    { folder: options.folder, route: routeOf('current') },
  ];
}

function clientRedirects({ plugins }: Mapping): ListedRedirect[] {
  const [, options] =
    listOf(plugins)
      .map(listOf)
      .find(([name]) => textOf(name)?.endsWith('client-redirects')) ?? [];
  return listOf(mappingOf(options).redirects)
    .map(mappingOf)
    .flatMap((entry) => textsOf(entry.from).flatMap((from) => textsOf(entry.to).map((to) => ({ from, to }))));
}
