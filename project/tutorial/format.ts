// A compiled tutorial: what `compileTutorial` writes and the player reads.
import * as z from 'zod/mini';
import { unlessThrown } from '../../protocol/unless-thrown.ts';
import { isSitePath } from '../project.ts';
import { LINE_RANGES } from '../embed/line-ranges.ts';

export const TUTORIAL_VERSION = 1;

const sitePath = z.string().check(z.refine(isSitePath, 'must be a path that starts with one "/"'));
export const words = z.string().check(z.trim(), z.minLength(1, 'must not be empty'));

const isRegExp = (source: string) => !!unlessThrown(() => new RegExp(source, 'u'));

const scalar = z.union([z.string(), z.number()]);
const scalars = z.union([scalar, z.array(scalar)]);

/** An expectation that is plain text means the same as `{ contains: text }`. */
const expectation = z.union(
  [
    scalar,
    z
      .strictObject({
        equals: z.optional(scalar),
        contains: z.optional(scalars),
        lacks: z.optional(scalars),
        matches: z.optional(z.string().check(z.refine(isRegExp, 'is not a regular expression'))),
      })
      .check(z.refine((rules) => Object.keys(rules).length > 0, 'needs equals, contains, lacks or matches')),
  ],
  'must be text, or have the keys equals, contains, lacks or matches',
);
const expectations = z.optional(z.record(z.string(), expectation));

const requestWithOptions = z.strictObject({
  path: sitePath,
  method: z.optional(z.string()),
  headers: z.optional(z.record(z.string(), z.string())),
  body: z.optional(z.string()),
  follow: z.optional(z.boolean()),
});

const checkFields = z.strictObject({
  title: words,
  hint: words,
  request: z.optional(
    z.union([sitePath, requestWithOptions], 'must be a path, or have the keys path, method, headers, body and follow'),
  ),
  status: z.optional(z.int().check(z.gte(100, 'is not an HTTP status'), z.lte(599, 'is not an HTTP status'))),
  headers: expectations,
  element: z.optional(words),
  page: z.optional(sitePath),
  count: z.optional(z.int().check(z.gte(0, 'must not be negative'))),
  text: z.optional(expectation),
  attributes: expectations,
  styles: expectations,
});

export type Expectation = z.infer<typeof expectation>;
export type Check = z.infer<typeof checkFields>;

function misuse(check: Check): string | undefined {
  const used = (...keys: (keyof Check)[]) => keys.find((key) => check[key] !== undefined);
  if (!used('request', 'element')) return 'needs a "request" or an "element"';
  if (!check.request && used('status', 'headers')) return `has "${used('status', 'headers')}" but no "request"`;
  if (!check.element && used('count', 'attributes')) return `has "${used('count', 'attributes')}" but no "element"`;
  if (check.request && used('page', 'styles')) {
    return `has "${used('page', 'styles')}", which is for the preview, together with "request"`;
  }
  if (!used('element', 'status', 'headers', 'text'))
    return 'asks nothing: add "status", "headers", "text" or "element"';
}

const check = checkFields.check(
  z.superRefine((value, context) => {
    const message = misuse(value);
    if (message) context.addIssue({ code: 'custom', message });
  }),
);

/** The part of a lesson's frontmatter that reaches the player as it is. */
export const lessonSettings = {
  title: words,
  open: z.optional(words),
  path: z.optional(sitePath),
  hidden: z._default(z.array(words), []),
  readonly: z._default(z.array(words), []),
  addable: z.optional(z.array(words)),
  highlight: z._default(
    z.record(z.string(), z.coerce.string().check(z.regex(LINE_RANGES, 'must be lines such as "2-4,7"'))),
    {},
  ),
  checks: z._default(z.array(check), []),
};

/** `null` removes a file. */
const changes = z.record(z.string(), z.union([z.string(), z.object({ base64: z.string() }), z.null()]));

export const tutorialSchema = z.object({
  version: z.literal(TUTORIAL_VERSION),
  title: words,
  description: z.optional(z.string()),
  lessons: z
    .array(
      z.object({
        id: words,
        html: z.string(),
        /** The earlier lesson whose solution `start` is laid over. */
        from: z.optional(z.string()),
        start: changes,
        /** Laid over the starting files. */
        solution: changes,
        /** The address of its stored first page, relative to the tutorial's own. */
        stored: z.optional(z.string()),
        ...lessonSettings,
      }),
    )
    .check(z.minLength(1, 'must not be empty')),
});

export type TutorialJson = z.infer<typeof tutorialSchema>;
export type LessonJson = TutorialJson['lessons'][number];
export type ChangesJson = LessonJson['start'];

/** Names a place in parsed data, such as `checks[2].status`. */
export const describePath = (path: PropertyKey[]): string => z.core.toDotPath(path);
