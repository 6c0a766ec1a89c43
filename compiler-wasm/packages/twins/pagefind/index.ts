// `pagefind`, the indexer that Starlight runs after a build. The twin writes one script, which holds the pages' text
// and answers the calls of Pagefind's search API.
import picomatch from 'picomatch/posix';
import { asBytes } from '../../../core/files/file-system.ts';
import { fullPath, warn, writeBytes, type Services } from '../services.ts';
import type { Page } from './page.ts';
import type { ReadOptions } from './read-page.ts';

interface IndexOptions extends ReadOptions {
  keepIndexUrl?: boolean;
}

type CustomRecord = Pick<Page, 'url' | 'language'> & Partial<Page> & { content: string };

function createIndex(services: Services, options: IndexOptions) {
  const added: { page: Page; isMarked?: boolean }[] = [];

  const urlOf = (path: string) => (options.keepIndexUrl ? `/${path}` : `/${path}`.replace(/(?<=\/)index\.html$/, ''));

  function add(entry: (typeof added)[number]) {
    added.push(entry);
    const { url, meta, sections } = entry.page;
    const uniqueWords = new Set(sections.flatMap(({ text }) => text.toLowerCase().split(' '))).size;
    return { errors: [], file: { url, meta, uniqueWords } };
  }

  async function addHTMLFile({ content, sourcePath, url }: { content: string; sourcePath?: string; url?: string }) {
    if (!url && !sourcePath)
      return { errors: ['Either a source path to the file, or an explicit URL must be provided'] };
    const entry = (await import('./read-page.ts')).readPage(content, url ?? urlOf(sourcePath!), options);
    return entry ? add(entry) : { errors: [`${url ?? sourcePath} has no <${options.rootSelector ?? 'html'}> element`] };
  }

  async function getFiles() {
    warn(
      services,
      "Search uses Orrery's own index in place of Pagefind's, which is native code. Results may differ, and so may their order.",
    );
    // Once any page marks its content, the pages that do not are left out.
    const hasMarks = added.some(({ isMarked }) => isMarked);
    const pages = added.filter(({ isMarked }) => !hasMarks || isMarked !== false).map(({ page }) => page);
    const { code } = (await import('./search.ts?bundled')).default;
    return {
      errors: [],
      files: [{ path: 'pagefind.js', content: asBytes(`const PAGES = ${JSON.stringify(pages)};\n${code}`) }],
    };
  }

  return {
    addHTMLFile,
    getFiles,
    addCustomRecord: async ({ url, language, content, meta = {}, filters = {}, sort = {} }: CustomRecord) =>
      add({ page: { url, language, meta, filters, sort, sections: [{ title: '', text: content }] } }),
    async addDirectory({ path, glob = '**/*.html' }: { path: string; glob?: string }) {
      const folder = fullPath(path);
      // Pagefind lets braces hold a single choice, as in its own default, `**/*.{html}`.
      const isWanted = picomatch(glob.replace(/\{([^,}]*)\}/g, '$1'));
      const names = [...services.files.walk(folder)]
        .map((file) => file.slice(folder.length + 1))
        .filter((name) => isWanted(name));
      for (const sourcePath of names)
        await addHTMLFile({ sourcePath, content: services.files.text(`${folder}/${sourcePath}`)! });
      return { errors: [], page_count: names.length };
    },
    async writeFiles({ outputPath = 'pagefind' } = {}) {
      for (const { path, content } of (await getFiles()).files) writeBytes(services, `${outputPath}/${path}`, content);
      return { errors: [], outputPath };
    },
    deleteIndex: async () => void added.splice(0),
  };
}

export const createTwin = (services: Services): object => ({
  createIndex: async (options?: IndexOptions) => ({ errors: [], index: createIndex(services, options ?? {}) }),
  close: async () => null,
});
