import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { need } from '../support/needs.ts';
import type { Project } from '../support/site.ts';

/** Runs one of RCS's commands in the wiki folder. */
export const rcs = (project: Project, command: string, ...args: string[]) =>
  execFileSync(join(dirname(need('rcs')), command), ['-q', ...args], {
    cwd: project.wiki,
    env: { ...process.env, LOGNAME: 'tomcat' },
    stdio: 'pipe',
  });

/** Saves a page with the command that JSPWiki's RCSFileProvider ran. */
export function checkIn(project: Project, file: string, text: string | Buffer, date: string, log: string, ...flags) {
  mkdirSync(join(project.wiki, 'RCS'), { recursive: true });
  rcs(project.write({ [file]: text }), 'ci', `-m${log}`, `-d${date} UTC`, '-l', '-f', '-t-none', ...flags, file);
  return project;
}
