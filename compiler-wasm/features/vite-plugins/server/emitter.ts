import type { EventEmitter } from 'node:events';
import Untyped from 'events/events.js';

/** Many plugins may listen to the same event, so the warning about too many listeners is turned off. */
export const createEmitter = (): EventEmitter => new (Untyped as typeof EventEmitter)().setMaxListeners(0);
