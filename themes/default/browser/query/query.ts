import type { FormResults } from '../../../../src/query/form.ts';
import { offerDownload } from './parts/download.ts';
import { offerForm } from './parts/form.ts';
import { Results } from './parts/results.ts';

for (const root of document.querySelectorAll<HTMLElement>('.wg-query')) {
  const data = root.dataset.form === undefined ? undefined : (JSON.parse(root.dataset.form) as FormResults);
  const results = new Results(root, data);
  if (data) offerForm(results, data);
  offerDownload(results);
}
