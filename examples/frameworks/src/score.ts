import { atom } from 'nanostores';

// Every island and script that imports this module gets the same store.
export const score = atom(0);

export const add = (points: number) => score.set(score.get() + points);
