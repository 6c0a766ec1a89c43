import { createBinding } from '../../packages/twins/sharp/binding.ts';
import { thread } from '../thread.ts';

export default createBinding(thread);
