// The codecs' declarations use these global types without importing them.
import '@jsquash/avif/emscripten-types.d.ts';
