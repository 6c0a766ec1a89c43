import { expose } from 'comlink';
import { formatText } from './format.ts';

expose(formatText);
