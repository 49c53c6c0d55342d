import { spawnSync } from 'node:child_process';
import * as assert from 'uvu/assert';
import { need } from './support/needs.ts';
import { test } from './support/test.ts';

test("actionlint finds no fault in the project's own workflow", () => {
  const lint = spawnSync(need('actionlint'), ['-oneline', '.github/workflows/test.yml'], { encoding: 'utf8' });
  assert.is(lint.status, 0, lint.stdout + lint.stderr);
});

test.run();
