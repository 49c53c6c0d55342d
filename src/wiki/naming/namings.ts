import type { LinkSettings, Settings } from '../../config/settings.ts';
import type { Placement, WikiQuestions } from '../view.ts';
import { byName } from './by-name.ts';
import { byPath } from './by-path/naming.ts';
import type { Naming } from './naming.ts';

const NAMINGS: Readonly<Record<LinkSettings['naming'], Naming>> = { names: byName, paths: byPath };

interface Context {
  readonly settings: Settings;
  readonly wiki: WikiQuestions;
}

export function namingOf({ links }: Settings): Naming {
  return NAMINGS[links.naming];
}

export function placementOf(name: string, { settings, wiki }: Context): Placement {
  return namingOf(settings).placement(name, wiki, settings);
}

/** What readers see a page called. */
export function titleOf(name: string, context: Context): string {
  return placementOf(name, context).title;
}
