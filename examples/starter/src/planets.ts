export interface Planet {
  slug: string;
  name: string;
  color: string;
  /** One trip round the Sun, in Earth days. */
  year: number;
  note: string;
}

export const planets: Planet[] = [
  {
    slug: 'mercury',
    name: 'Mercury',
    color: '#b0a59a',
    year: 88,
    note: 'Never far from the Sun. Look low in the twilight.',
  },
  {
    slug: 'venus',
    name: 'Venus',
    color: '#f0cd7e',
    year: 225,
    note: 'The brightest of them all, with phases like the Moon.',
  },
  {
    slug: 'mars',
    name: 'Mars',
    color: '#e2683f',
    year: 687,
    note: 'A steady orange point, at its best every 26 months.',
  },
  {
    slug: 'jupiter',
    name: 'Jupiter',
    color: '#d9a273',
    year: 4333,
    note: 'Binoculars are enough to show its four large moons.',
  },
];
