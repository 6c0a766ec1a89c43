import { sharpOnCanvas } from '../../packages/twins/sharp-on-canvas/index.ts';
import { thread } from '../thread.ts';

export default sharpOnCanvas(thread);
