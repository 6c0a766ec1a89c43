import { parse, stringify } from 'devalue';
import { Buffer } from '../buffer.ts';
import { unavailable } from './unavailable.ts';

export default {
  ...unavailable(
    'v8',
    'Deserializer Serializer getHeapSnapshot getHeapSpaceStatistics getHeapStatistics setFlagsFromString writeHeapSnapshot',
  ),
  // Values come back as they do on Node, but the bytes between are not V8's.
  serialize: (value: unknown) => Buffer.from(stringify(structuredClone(value))),
  deserialize: (bytes: Uint8Array) => parse(Buffer.from(bytes).toString()),
  startupSnapshot: { isBuildingSnapshot: () => false },
};
