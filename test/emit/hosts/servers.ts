// Runs Debian's nginx and Apache on the loopback address, each with a site and the configuration that wikigen wrote.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { get } from 'node:http';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { requireProgram } from '../../../scripts/programs.mjs';
import { writeFiles } from '../../support/site.ts';

const TYPES = { 'text/html': 'html', 'text/css': 'css', 'text/javascript': 'js', 'text/plain': 'txt' };
const typeLines = (end) => Object.entries(TYPES).map(([type, extension]) => `${type} ${extension}${end}`);
const APACHE_MODULES = ['mpm_event', 'authz_core', 'mime', 'dir', 'autoindex', 'negotiation', 'rewrite', 'headers'];

const SERVERS = {
  nginx: (home, site, port) => ({
    program: requireProgram('nginx'),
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
  apache: (home, _, port) => ({
    program: requireProgram('apache2', 'apache2-bin'),
    args: ['-DFOREGROUND', '-f', `${home}/conf`],
    files: {
      types: typeLines('').join('\n'),
      conf: `${APACHE_MODULES.map((name) => `LoadModule ${name}_module /usr/lib/apache2/modules/mod_${name}.so`).join('\n')}
        ServerName localhost
        Listen 127.0.0.1:${port}
        User nobody
        Group nogroup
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
  // The servers give up root's rights, so they cannot read the tests' own scratch folder.
  const home = mkdtempSync(join(tmpdir(), 'wikigen-server-'));
  chmodSync(home, 0o755);
  const site = `${home}/www${base}`;
  cpSync(out, site, { recursive: true });
  const port = await freePort();
  const { program, args, files } = SERVERS[server](home, site, port);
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
