const en = {
  language: 'English',
  welcome: 'Welcome aboard',
  intro: 'The island ferry sails three times a day, weather permitting.',
  timetable: 'Timetable',
  leaves: 'Leaves',
  arrives: 'Arrives',
};

export const words = {
  en,
  es: {
    language: 'Español',
    welcome: 'Bienvenidos a bordo',
    intro: 'El ferri de la isla sale tres veces al día, si el tiempo lo permite.',
    timetable: 'Horarios',
    leaves: 'Salida',
    arrives: 'Llegada',
  },
  ca: {
    language: 'Català',
    welcome: 'Benvinguts a bord',
    intro: 'El ferri de l’illa surt tres cops al dia, si el temps ho permet.',
    timetable: 'Horaris',
    leaves: 'Sortida',
    arrives: 'Arribada',
  },
} satisfies Record<string, typeof en>;

export type Locale = keyof typeof words;

export const toLocale = (code = ''): Locale => (Object.hasOwn(words, code) ? (code as Locale) : 'en');
