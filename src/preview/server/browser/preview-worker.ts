// A browser opens at most six connections to a site, and an event stream keeps one. So all tabs of a preview share this
// worker, which holds the only stream and passes its events on.
import { CHANNEL_NAME } from '../preview-state.ts';
import { subscribe } from './shared/events.ts';

const channel = new BroadcastChannel(CHANNEL_NAME);
subscribe((ids) => channel.postMessage(ids));
