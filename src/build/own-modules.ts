import type { Settings } from '../config/settings.ts';
import { filesOfModule } from '../support/modules.ts';
import { layoutsModule } from './theme.ts';

/** The owner's code that takes part in rendering. */
export function ownModules(settings: Settings): string[] {
  const entries = [...settings.paths.plugins, layoutsModule(settings) ?? []].flat();
  return entries.flatMap((file) => [...filesOfModule(file)]);
}
