// The addresses that pages had before, each of which leads to where its page is now.
import type { FormerSite, ListedRedirect } from '../../config/addresses.ts';
import type { Settings } from '../../config/settings.ts';
import { append } from '../../support/collections.ts';
import { note, type Problem } from '../../support/problems.ts';
import type { PageIndex } from '../page-index.ts';
import { urls } from '../urls.ts';
import {
  type Address,
  addressAt,
  folderAddress,
  isWithinSite,
  leadsOutside,
  splitFragment,
  stemOf,
  writtenAddress,
} from './address.ts';
import { addressOfPath, formerAddressOf, rulesOf } from './former-addresses.ts';
import { type Addressee, rankOf } from './page-urls.ts';

export interface FormerAddress {
  readonly address: Address;
  /** A page's URL, a web address, or a path that leads up out of the site. Any of them may have a fragment. */
  readonly to: string;
  /** Where those of its fragments lead that do not stay as they are. */
  readonly fragments?: readonly ListedRedirect[] | undefined;
  /** The file that gives it. Null if nobody wrote it down, so that there is nothing to report if it cannot be kept. */
  readonly origin: string | null;
}

/** The former addresses of all published pages, the most important first. Two may be the same. */
export function listFormerAddresses(
  index: PageIndex,
  redirectsOf: (page: string) => readonly string[],
  settings: Settings,
  problems: Problem[],
): FormerAddress[] {
  const { formerSite, redirectWikiUrls } = settings.addresses;
  const addressees = index.addressees.toSorted((a, b) => rankOf(a) - rankOf(b));
  const urlOf = ({ name }: Addressee): string => index.named(name)?.url ?? urls.front;
  const [pages, aliases] = [addressees.filter(({ isAlias }) => !isAlias), addressees.filter(({ isAlias }) => isAlias)];

  const byGenerator = (addressee: Addressee): FormerAddress[] => {
    const { name, file, keys, isAlias } = addressee;
    const isPublishedAlias = file === '' && formerSite && rulesOf(formerSite).publishesAliases;
    const address = isPublishedAlias ? addressOfPath(`${name}.md`, formerSite) : formerAddressOf(file, keys, settings);
    return address ? [{ address, to: urlOf(addressee), origin: isAlias ? null : file }] : [];
  };
  const byFrontMatter = (page: Addressee): FormerAddress[] =>
    redirectsOf(page.name)
      // A template is no address, and the generator's rules have filled it in.
      .filter((written) => written !== page.keys.permalink || !/:[a-z]/.test(written))
      .flatMap((written) => inEitherForm(writtenAddress(written), urlOf(page), page.file));
  const inWikiFolder = (addressee: Addressee): FormerAddress => ({
    address: addressAt(urls.page(addressee.slug)),
    // An alias's own page renames the section in the fragment.
    to: index.urlOf(addressee.name) ?? urls.front,
    origin: addressee.isAlias ? null : addressee.file,
  });

  const [ofPages, ofAliases] = [
    [...pages.flatMap(byGenerator), ...pages.flatMap(byFrontMatter)],
    aliases.flatMap(byGenerator),
  ];
  const known = [...ofPages, ...ofAliases];
  return [
    ...ofPages,
    ...(formerSite ? listedRedirects(formerSite, known, problems) : []),
    ...ofAliases,
    ...(redirectWikiUrls ? addressees.map(inWikiFolder) : []),
  ];
}

/** Some hosts look for `old.html` when they are asked for `old`, and others for `old/index.html`. */
function inEitherForm(address: Address, to: string, origin: string): FormerAddress[] {
  if (address.isFixed) return [{ address, to, origin }];
  if (address.link === stemOf(to)) return [];
  return [
    { address, to, origin },
    { address: folderAddress(address.link), to, origin: null },
  ];
}

/** The redirects in the generator's settings that end at a published page, or outside the site. */
function listedRedirects(site: FormerSite, known: readonly FormerAddress[], problems: Problem[]): FormerAddress[] {
  const addressIn = (written: string): Address =>
    site.redirectsNameFiles ? addressOfPath(written, site) : writtenAddress(written);
  const keyOf = (written: string): string => stemOf(addressIn(written).file);
  const pages = new Map(known.toReversed().map(({ address, to }) => [stemOf(address.file), to]));
  const whole = site.redirects.filter(({ from }) => !from.includes('#'));
  const onward = new Map(whole.map(({ from, to }) => [keyOf(from), to]));

  const follow = (target: string, stepsLeft = onward.size): string | undefined => {
    if (leadsOutside(target)) return target.startsWith('../') || URL.canParse(target) ? target : undefined;
    const [path, fragment] = splitFragment(target);
    const [page, next] = [pages.get(keyOf(path)), onward.get(keyOf(path))];
    const end = page ?? (next !== undefined && stepsLeft > 0 ? follow(next, stepsLeft - 1) : undefined);
    return end && fragment !== '' ? splitFragment(end)[0] + fragment : end;
  };

  const fragments = new Map<string, ListedRedirect[]>();
  for (const { from, to: target } of site.redirects) {
    const [[path, fragment], to] = [splitFragment(from), follow(target)];
    if (fragment !== '' && to !== undefined) append(fragments, keyOf(path), { from: fragment, to });
  }
  return whole.flatMap(({ from, to: target }) => {
    const [address, to] = [addressIn(from), follow(target)];
    if (to !== undefined && isWithinSite(address))
      return inEitherForm(address, to, site.file).map((former) => ({
        ...former,
        fragments: fragments.get(keyOf(from)),
      }));
    const message = `The redirect from "${from}" to "${target}" is left out, because it does not lead from this site to a published page.`;
    problems.push(note('unusable-address', site.file, message));
    return [];
  });
}
