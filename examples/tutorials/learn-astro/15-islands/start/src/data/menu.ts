export const menu = [
  { href: '/', label: 'Home' },
  { href: '/about', label: 'About' },
  { href: '/guide', label: 'Guide' },
  { href: '/packing', label: 'Packing' },
  { href: '/log', label: 'Logbook' },
  { href: '/members', label: 'Members' },
  { href: '/meteors', label: 'Meteors' },
];
