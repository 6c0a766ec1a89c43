import path from 'node:path';
import type { NodeProject } from '../../compiler-wasm/entries/node/open-project.ts';
import type { Problem, RouteInfo } from '../../protocol/reports.ts';
import { readProject } from '../read-project.ts';
import { failed, passed, problemText, skipped, type Locate, type Outcome, type Place } from '../../headless/outcome.ts';
import type { RunProject } from '../../headless/run-project.ts';

/** Astro warns of this when an endpoint has no GET. Our own request causes it, and the route is listed as skipped. */
const NO_HANDLER = /^No API Route handler exists for the method "GET"/;

/** Requests every path of every route of one running project. */
class RouteChecker {
  #project: NodeProject;
  #locate: Locate;
  /** Where a failure is reported when nothing says which file caused it. */
  #home: Place;
  /** The messages of the errors reported so far. */
  #reported = new Set<string>();

  constructor(project: NodeProject, locate: Locate, home: Place) {
    this.#project = project;
    this.#locate = locate;
    this.#home = home;
  }

  async check(): Promise<Outcome[]> {
    let routes: RouteInfo[];
    try {
      routes = await this.#project.routes();
    } catch (error) {
      // The rejection has only a message. A request runs into the same error, and gets its file and line too.
      const { problem = { severity: 'error', message: (error as Error).message } } = await this.#project.request('/');
      return [this.#fail(problem, this.#home), ...this.#otherProblems()];
    }
    const outcomes = routes.length ? [] : [failed(this.#home, 'The project has no routes.')];
    for (const route of routes) {
      if (route.error) outcomes.push(await this.#explainMissingPaths(route, route.error));
      else if (!route.paths.length) outcomes.push(this.#skipRoute(route));
      for (const path of route.paths) outcomes.push(await this.#checkPath(route, path));
    }
    return [...outcomes, ...this.#otherProblems()];
  }

  #placeOf = ({ file }: RouteInfo): Place => (file && this.#locate({ file })) || this.#home;

  #fail(problem: Problem, fallback: Place, suffix = ''): Outcome {
    this.#reported.add(problem.message);
    return failed((problem.location && this.#locate(problem.location)) ?? fallback, problemText(problem) + suffix);
  }

  #skipRoute(route: RouteInfo): Outcome {
    const reason = route.prerendered ? 'has no paths' : 'is rendered on demand, so its parameters are not known';
    return skipped(this.#placeOf(route), `${route.pattern} ${reason}.`);
  }

  /** The list of routes has only the message of an error in `getStaticPaths`. A request for the route finds its line. */
  async #explainMissingPaths(route: RouteInfo, message: string): Promise<Outcome> {
    const response = await this.#project.request(route.pattern.replace(/\[[^\]]*\]/g, '0')).catch(() => undefined);
    const problem: Problem = response?.problem?.message === message ? response.problem : { severity: 'error', message };
    return this.#fail(problem, this.#placeOf(route), ` (route ${route.pattern})`);
  }

  async #checkPath(route: RouteInfo, path: string): Promise<Outcome> {
    const place = this.#placeOf(route);
    try {
      const { status, problem } = await this.#project.request(path);
      if (problem) return this.#fail(problem, place, ` (GET ${path})`);
      // A project's own 404 and 500 pages are meant to answer with those statuses.
      if (status < 400 || route.pattern.endsWith(`/${status}`)) return passed;
      if (status >= 500) return failed(place, `GET ${path} answered ${status}.`);
      // Nothing went wrong, but a guard or a missing GET handler may have kept the route's own code from running.
      return skipped(place, `GET ${path} was refused with ${status}.`);
    } catch (error) {
      return failed(place, `GET ${path} failed: ${(error as Error).message}`);
    }
  }

  /** Warnings, and errors that no request ran into, such as a bad entry in a collection that no page reads. */
  #otherProblems(): Outcome[] {
    return this.#project.problems().flatMap((problem): Outcome[] => {
      if (problem.severity === 'error')
        return this.#reported.has(problem.message) ? [] : [this.#fail(problem, this.#home)];
      if (NO_HANDLER.test(problem.message)) return [];
      const place = (problem.location && this.#locate(problem.location)) ?? this.#home;
      return [{ kind: 'warning', ...place, message: problem.message }];
    });
  }
}

/** Checks that every route of the project in `folder` answers without an error. */
export async function checkProjectFolder(folder: string, run: RunProject): Promise<Outcome[]> {
  const { project, notes } = await readProject(folder);
  const { files } = project;
  const locate: Locate = ({ file, line }) =>
    Object.hasOwn(files, file) ? { file: path.join(folder, file), line } : undefined;
  const config = Object.keys(files).find((file) => /^astro\.config\.\w+$/.test(file));
  const home = { file: config ? path.join(folder, config) : folder };
  return [
    ...notes.map((message): Outcome => ({ kind: 'warning', file: folder, message })),
    ...(await run({ files }, (running) => new RouteChecker(running, locate, home).check())),
  ];
}
