// Lets Node run the TypeScript sources, on worker threads too.
import { register } from 'tsx/esm/api';

register();
