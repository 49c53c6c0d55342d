import { type Configuration, loadConfiguration, type Options } from '../config/load.ts';
import { chooseLayout } from '../repository/layouts/choose.ts';
import { ADMINISTRATOR, resolveAudience } from './access/audience.ts';

/**
 * The configuration, with the audience that the server's files give and the layout that the folder shows.
 * Commands that copy a whole repository publish nothing, and pass `everything` to go ahead whoever may view it.
 */
export function loadSettings(options: Options, scope?: 'everything'): Configuration {
  return loadConfiguration(options, scope === 'everything' ? () => ADMINISTRATOR : resolveAudience, chooseLayout);
}
