export const menu = [
  { href: '/', label: 'Home' },
  { href: '/about', label: 'About' },
];
