// The default Markdown processor. Every config has one, so this loads the real one only when a file needs it.
export const satteri = () => ({
  name: 'satteri',
  options: { mdastPlugins: [], hastPlugins: [], features: {} },
  createRenderer() {},
});
