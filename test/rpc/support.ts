import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { promisify } from 'node:util';
import { need } from '../support/needs.ts';
import { CLI, type Project } from '../support/site.ts';

/** Runs `wikigen watch` on a free port for as long as `use` takes. */
export async function watching(project: Project, use: (url: string) => Promise<void>) {
  const child = spawn(process.execPath, [CLI, 'watch', '--port', '0'], { cwd: project.root, stdio: 'pipe' });
  const exited = once(child, 'exit');
  let printed = '';
  try {
    const url = await new Promise<string>((resolve, reject) => {
      child.stderr.resume();
      child.stdout.on('data', (chunk) => {
        printed += chunk;
        const found = /http:\/\/127\.0\.0\.1:\d+\//.exec(printed);
        if (found) resolve(found[0]);
      });
      exited.then(() => reject(new Error(`watch ended: ${printed}`)));
    });
    await use(url);
  } finally {
    child.kill();
    await exited;
  }
}

const CLIENT = `
import json, sys
from datetime import datetime
from xmlrpc.client import Fault, ServerProxy
wiki = ServerProxy(sys.argv[1], use_builtin_types=True).wiki
def attempt(expression):
    try:
        return eval(expression)
    except Fault as fault:
        return {'fault': fault.faultCode}
plain = lambda value: {'base64': value.decode()} if isinstance(value, bytes) else {'date': value.isoformat()}
print(json.dumps([attempt(expression) for expression in sys.argv[2:]], default=plain))
`;

/** Evaluates expressions such as `wiki.getPage("Main")` with a client that is not ours. */
export async function python(endpoint: string, expressions: string[]) {
  const { stdout } = await promisify(execFile)(need('python'), ['-c', CLIENT, endpoint, ...expressions]);
  return JSON.parse(stdout);
}
