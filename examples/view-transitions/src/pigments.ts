export const pigments = [
  { slug: 'ochre', name: 'Ochre', color: '#d59a2e', story: 'Clay stained with iron, and in use since people painted caves.' },
  { slug: 'vermilion', name: 'Vermilion', color: '#e0452f', story: 'Ground from cinnabar, a mercury ore. Brilliant, and poisonous.' },
  { slug: 'madder', name: 'Madder', color: '#b23a5e', story: 'Drawn from the root of a scrambling plant with tiny flowers.' },
  { slug: 'ultramarine', name: 'Ultramarine', color: '#2f49b8', story: 'Made from lapis lazuli, and at times as dear as gold.' },
  { slug: 'verdigris', name: 'Verdigris', color: '#3fa893', story: 'The crust that grows on copper left over vinegar.' },
  { slug: 'umber', name: 'Umber', color: '#6e4d35', story: 'An earth darkened by manganese. Roasting turns it warmer.' },
];
