import { need } from './needs.ts';

/** Firefox's own services stay off, and without name lookups it can reach only the tests' servers on 127.0.0.1. */
const OFFLINE = {
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.proxy.type': 0,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'services.settings.server': 'data:,#remote-settings-dummy/v1',
  'dom.push.connection.enabled': false,
  'browser.region.update.enabled': false,
  'browser.region.network.url': '',
  'browser.topsites.contile.enabled': false,
  'app.normandy.enabled': false,
  'extensions.blocklist.enabled': false,
  'extensions.systemAddon.update.enabled': false,
  'toolkit.telemetry.enabled': false,
};

/** The system's Firefox, driven through WebDriver BiDi. Playwright needs commands that Firefox ESR does not have. */
export async function launchFirefox() {
  const executablePath = need('firefox');
  const { launch } = await import('puppeteer-core');
  return launch({
    browser: 'firefox',
    timeout: 120_000,
    executablePath,
    // Release builds take the address of the settings service from a preference only with this variable.
    env: { ...process.env, MOZ_REMOTE_SETTINGS_DEVTOOLS: '1' },
    // Puppeteer would let pages on disk read one another, which readers' browsers do not.
    extraPrefsFirefox: { ...OFFLINE, 'security.fileuri.strict_origin_policy': true },
  });
}
