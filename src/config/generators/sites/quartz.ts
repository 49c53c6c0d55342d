import { join } from 'node:path';
import { isMapping, textOf } from '../files/values.ts';
import type { WrittenSite } from './site.ts';

/** The address in the settings of every new Quartz site, which many owners never change. */
const EXAMPLE_ADDRESS = 'quartz.jzhao.xyz';

/** `setting` gives the value of a key under `configuration`. `folder` holds the settings. */
export function quartzSite(setting: (key: string) => unknown, folder: string): WrittenSite {
  const address = textOf(setting('baseUrl'));
  return {
    language: setting('locale'),
    favicon: [join(folder, 'quartz', 'static', 'icon.png')],
    baseUrl: address && address !== EXAMPLE_ADDRESS ? `https://${address}` : undefined,
    servesPlainFiles: true,
    leftBehind: [
      'the layout, its components and its plugins',
      ...(isMapping(setting('analytics')) ? ['analytics'] : []),
    ],
  };
}
