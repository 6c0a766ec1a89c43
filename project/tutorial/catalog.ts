// Where a deployment keeps its tutorials. The paths are relative to its root.

export interface TutorialEntry {
  name: string;
  title: string;
  description?: string;
}

export const tutorialFile = (name: string): string => `tutorials/${name}.json`;

/** Holds a `TutorialEntry[]`. The first is the one that the tutorial page opens by default. */
export const TUTORIAL_INDEX = tutorialFile('index');
