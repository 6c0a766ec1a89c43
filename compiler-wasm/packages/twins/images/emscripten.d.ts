// The codecs' declarations use these global types, and do not bring them along.
import '@jsquash/avif/emscripten-types.d.ts';
