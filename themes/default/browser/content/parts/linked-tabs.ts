// Tabs with one label switch together, and the reader's choice holds on other pages too.

const STORAGE_KEY = 'wikigen-tabs';
const MOST_LABELS = 50;

const selectorsByLabel = new Map<string, (() => void)[]>();
/** The labels that the reader has chosen, the latest first. */
let chosen = storedLabels();

export function onLabel(label: string, select: () => void): void {
  const selectors = selectorsByLabel.get(label) ?? [];
  selectors.push(select);
  selectorsByLabel.set(label, selectors);
}

/** Opens every tab with this label. Those above may change their height, so the page scrolls to keep `button` in place. */
export function chooseLabel(label: string, button: Element): void {
  const { top } = button.getBoundingClientRect();
  for (const select of selectorsByLabel.get(label) ?? []) select();
  scrollBy({ top: button.getBoundingClientRect().top - top, behavior: 'instant' });
  chosen = [...new Set([label, ...chosen])].slice(0, MOST_LABELS);
  try {
    localStorage.setItem(STORAGE_KEY, chosen.join('\n'));
  } catch {
    // Where storage is refused, the choice lasts for this page.
  }
}

export function lastChosenOf<Tab extends { readonly label: string }>(tabs: readonly Tab[]): Tab | undefined {
  return chosen.map((label) => tabs.find((tab) => tab.label === label)).find(Boolean);
}

function storedLabels(): string[] {
  try {
    return localStorage.getItem(STORAGE_KEY)?.split('\n') ?? [];
  } catch {
    return [];
  }
}
