// Runs nginx and Apache on the loopback address, each with a site and the configuration that wikigen wrote.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, cpSync, existsSync, mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { get } from 'node:http';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { need } from '../../support/needs.ts';
import { writeFiles } from '../../support/site.ts';

const TYPES = { 'text/html': 'html', 'text/css': 'css', 'text/javascript': 'js', 'text/plain': 'txt' };
const typeLines = (end) => Object.entries(TYPES).map(([type, extension]) => `${type} ${extension}${end}`);
const APACHE_MODULES = ['unixd', 'authz_core', 'mime', 'dir', 'autoindex', 'negotiation', 'rewrite', 'headers'];
/** Where systems keep Apache's modules, seen from the folder above that of the program. */
const MODULE_FOLDERS = ['lib', 'lib64', 'libexec', '.'].flatMap((lib) =>
  ['apache2/modules', 'apache2', 'httpd/modules', 'modules'].map((folder) => join(lib, folder)),
);

/** The lines that load each module which this Apache was not compiled with. */
function loadModules(apache) {
  const folder = MODULE_FOLDERS.map((folder) => join(realpathSync(apache), '../..', folder)).find((folder) =>
    existsSync(join(folder, 'mod_rewrite.so')),
  );
  const builtIn = execFileSync(apache, ['-l'], { encoding: 'utf8' });
  const modules = APACHE_MODULES.filter((name) => !builtIn.includes(`mod_${name}.c`));
  if (!/\b(?:prefork|worker|event)\.c/.test(builtIn)) modules.push('mpm_prefork');
  if (!folder && modules.length > 0) throw new Error(`Add the folder of ${apache}'s modules to MODULE_FOLDERS.`);
  return modules.map((name) => `LoadModule ${name}_module "${folder}/mod_${name}.so"`).join('\n');
}

const SERVERS = {
  nginx: (home, site, port) => ({
    args: ['-e', `${home}/log`, '-c', `${home}/conf`],
    files: {
      conf: `daemon off; pid ${home}/pid; events {}
        http {
          types { ${typeLines(';').join(' ')} }
          access_log off;
          ${['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((kind) => `${kind}_temp_path ${home};`).join(' ')}
          server { listen 127.0.0.1:${port}; root ${home}/www; include ${site}nginx.conf; }
        }`,
    },
  }),
  // MultiViews, the language and the type-map handler are as on many hosts, and the last two as in Debian's own setup.
  apache: (home, _, port, program) => ({
    args: ['-DFOREGROUND', '-f', `${home}/conf`],
    files: {
      types: typeLines('').join('\n'),
      conf: `${loadModules(program)}
        ServerName localhost
        Listen 127.0.0.1:${port}
        User #65534
        Group #65534
        DefaultRuntimeDir ${home}
        PidFile ${home}/pid
        ErrorLog ${home}/log
        TypesConfig ${home}/types
        AddLanguage de .de
        AddHandler type-map var
        DocumentRoot ${home}/www
        <Directory ${home}/www>
          Options Indexes FollowSymLinks MultiViews
          AllowOverride All
        </Directory>\n`,
    },
  }),
};

async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

/** Serves the folder `out` at the path `base`. `use` gets a function that sends a path as it is, and the origin. */
export async function serving(server, out, base, use) {
  const program = need(server);
  need('posix');
  // The servers give up root's rights, so they cannot read the tests' own scratch folder.
  const home = mkdtempSync(join(tmpdir(), 'wikigen-server-'));
  chmodSync(home, 0o755);
  const site = `${home}/www${base}`;
  cpSync(out, site, { recursive: true });
  const port = await freePort();
  const { args, files } = SERVERS[server](home, site, port, program);
  writeFiles(home, { ...files, log: '' });
  // Apache signals its whole process group when it stops.
  const child = spawn(program, args, { detached: true, stdio: ['ignore', 'ignore', 'inherit'] });
  const exit = once(child, 'exit');
  const request = async (path) => {
    const [response] = await once(get({ host: '127.0.0.1', port, path, agent: false }), 'response');
    const text = Buffer.concat(await response.toArray()).toString();
    const location = response.headers.location?.replace(/^http:\/\/[^/]+/, '');
    return { status: response.statusCode, headers: response.headers, location, text };
  };
  try {
    while (!(await request(base).catch(() => false))) {
      if (child.exitCode !== null) throw new Error(`${server} did not start: ${readFileSync(`${home}/log`)}`);
      await sleep(25);
    }
    await use(request, `http://127.0.0.1:${port}`);
  } finally {
    child.kill();
    await exit;
    rmSync(home, { recursive: true });
  }
}
