import type { StreamParser } from '@codemirror/language';

interface State {
  inValue: boolean;
  /** The quote of a value that is still open, perhaps from an earlier line. */
  quote?: string;
}

export const dotenv: StreamParser<State> = {
  name: 'dotenv',
  languageData: { commentTokens: { line: '#' } },
  startState: () => ({ inValue: false }),
  token(stream, state) {
    if (!state.quote) {
      if (stream.sol()) state.inValue = false;
      if (stream.eatSpace()) return null;
      if (stream.match(/^#.*/)) return 'comment';
      if (!state.inValue) {
        if (stream.match(/^export(?=\s)/)) return 'keyword';
        if (stream.match(/^[^\s=#]+/)) return 'propertyName.definition';
        state.inValue = !!stream.next();
        return 'operator';
      }
      if (stream.match(/^\$(\{[^}]*\}|\w+)/)) return 'atom';
      state.quote = stream.eat(/["'`]/) || undefined;
      if (!state.quote) return stream.match(/^.[^#$]*/s) ? 'string' : null;
    }
    while (state.quote && !stream.eol()) {
      const next = stream.next();
      if (next === '\\') stream.next();
      else if (next === state.quote) state.quote = undefined;
    }
    return 'string';
  },
};
