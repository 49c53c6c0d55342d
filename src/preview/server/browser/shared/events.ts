import { type BuildIds, EVENTS_PATH } from '../../preview-state.ts';

/** Listens to the server's events. `listener` gets null on each connection, as events may have been missed before it. */
export function subscribe(listener: (ids: BuildIds | null) => void): void {
  const events = new EventSource(`${EVENTS_PATH}?all`);
  events.onopen = () => listener(null);
  events.onmessage = ({ data }) => listener(JSON.parse(data as string) as BuildIds);
}
