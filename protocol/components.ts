// Which file extensions mean a component.

/** These frameworks keep a component's markup, script and styles in one file. */
const SINGLE_FILE_EXTENSIONS = ['svelte', 'vue'];

const FRAMEWORK_EXTENSIONS = ['jsx', 'tsx', ...SINGLE_FILE_EXTENSIONS];

const hasOneOf = (extensions: string[]) => (path: string) => extensions.some((end) => path.endsWith(`.${end}`));

/** A Svelte or Vue component. */
export const isSingleFileComponent = hasOneOf(SINGLE_FILE_EXTENSIONS);

/** A component that a UI framework renders, and that can therefore be an island. */
export const isFrameworkComponent = hasOneOf(FRAMEWORK_EXTENSIONS);

/** A component that is written as markup, with `<script>` and `<style>` blocks in it. */
export const isMarkupComponent = hasOneOf(['astro', ...SINGLE_FILE_EXTENSIONS]);
