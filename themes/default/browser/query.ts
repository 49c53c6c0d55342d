import type { FormResults } from '../../../src/query/form.ts';
import { offerDownload } from './query/download.ts';
import { offerForm } from './query/form.ts';
import { Results } from './query/results.ts';

for (const root of document.querySelectorAll<HTMLElement>('.wg-query')) {
  const data = root.dataset.form === undefined ? undefined : (JSON.parse(root.dataset.form) as FormResults);
  const results = new Results(root, data);
  if (data) offerForm(results, data);
  offerDownload(results);
}
