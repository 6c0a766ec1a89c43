export const planets = [
  { slug: 'mercury', name: 'Mercury', tip: 'Never far from the Sun, so try at dusk.' },
  { slug: 'venus', name: 'Venus', tip: 'Shows phases, like the Moon.' },
  { slug: 'mars', name: 'Mars', tip: 'Look for a steady orange light.' },
  { slug: 'jupiter', name: 'Jupiter', tip: 'Binoculars show its four big moons.' },
  { slug: 'saturn', name: 'Saturn', tip: 'A small telescope shows the rings.' },
  { slug: 'uranus', name: 'Uranus', tip: 'A faint dot, even under a dark sky.' },
  { slug: 'neptune', name: 'Neptune', tip: 'You will need a telescope and a chart.' },
];
