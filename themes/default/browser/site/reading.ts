import { showCanonicalAddress } from './reading/address.ts';
import { drawMap } from './reading/map.ts';
import { followOutline } from './reading/outline.ts';
import { installPreviews } from './reading/previews.ts';

showCanonicalAddress();
followOutline();
drawMap();
// A page on disk may not read another.
if (location.protocol !== 'file:') installPreviews();
