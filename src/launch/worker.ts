import { bundle } from './load.ts';

export default await bundle.openWorker();
