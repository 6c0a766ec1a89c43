import { parse, stringify } from 'devalue';
import { Buffer } from '../buffer.ts';
import { unavailable } from './unavailable.ts';

export default {
  ...unavailable(
    'v8',
    'Deserializer Serializer getHeapSnapshot getHeapSpaceStatistics getHeapStatistics setFlagsFromString writeHeapSnapshot',
  ),
  // Values round-trip as they do on Node, but the serialized bytes are not in V8's format.
  serialize: (value: unknown) => Buffer.from(stringify(structuredClone(value))),
  deserialize: (bytes: Uint8Array) => parse(Buffer.from(bytes).toString()),
  startupSnapshot: { isBuildingSnapshot: () => false },
};
