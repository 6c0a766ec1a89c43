import { findContentConfig } from './content/config.ts';
import { findContentReaders } from './content/readers.ts';
import { gatherFacts } from './facts.ts';
import { findAstroFields } from './finders/astro-fields.ts';
import { brokenCollectionPage, findCollectionPage } from './finders/collection-pages.ts';
import { findConfigOptions } from './finders/config-options.ts';
import { findEndpoints } from './finders/endpoints.ts';
import { findExportedProps } from './finders/exported-props.ts';
import { findGlobs } from './finders/globs.ts';
import { findMovedImports } from './finders/moved-imports.ts';
import { findMistakes, type Mistake } from './mistakes.ts';
import type { Project } from './project.ts';
import { ASTRO_CONFIG, mayBeOlder } from './signs.ts';
import { applyEdits } from './syntax/edits.ts';
import type { Facts, Finder, Findings } from './use.ts';

const FINDERS: [path: RegExp, finder: Finder][] = [
  [/\.astro$/, findGlobs],
  [/\.astro$/, findAstroFields],
  [/\.astro$/, findExportedProps],
  [/\.astro$/, findCollectionPage],
  [/\.[jt]s$/, findEndpoints],
  [ASTRO_CONFIG, findConfigOptions],
  [/./, findMovedImports],
  [/./, findContentConfig],
  [/./, findContentReaders],
];

export interface FileSurvey extends Omit<Findings, 'run'> {
  path: string;
  text: string;
  /** The text rewritten to the current API, with line numbers preserved. */
  rewritten: string;
  /** The mistakes for which Astro reports no error. */
  mistakes: Mistake[];
}

export interface Survey {
  facts: Facts;
  files: Map<string, FileSurvey>;
}

function surveyFile(project: Project, path: string, text: string, facts: Facts): FileSurvey {
  const plain = { path, text, rewritten: text, uses: [], mistakes: [] };
  const readsOlderContent = facts.collections === 'older' && /astro:content|slug|render|collections/.test(text);
  if (!readsOlderContent && !mayBeOlder(path, text)) return plain;
  const source = project.parse(path);
  if (!source) return { ...plain, ...brokenCollectionPage(path, text, facts) };
  const all = FINDERS.flatMap(([where, find]) => (where.test(path) ? find(source, facts) : []));
  const uses = all.flatMap((findings) => findings.uses).sort((a, b) => a.at - b.at);
  const edits = [...all, ...uses].flatMap(({ run = [] }) => run);
  return {
    ...Object.assign(plain, ...all),
    uses,
    rewritten: applyEdits(text, edits, { keepLines: true }),
    mistakes: findMistakes(source, project).filter(({ isSilent }) => isSilent),
  };
}

/** Finds every use of an older API. Files that have not changed since `previous` are not examined again. */
export function survey(project: Project, previous?: Survey): Survey {
  project.refresh();
  const facts = gatherFacts(project);
  const known = JSON.stringify(facts) === JSON.stringify(previous?.facts) ? previous?.files : undefined;
  const files = project.texts.map(([path, text]) => {
    const before = known?.get(path);
    return [path, before?.text === text ? before : surveyFile(project, path, text, facts)] as const;
  });
  return { facts, files: new Map(files) };
}
