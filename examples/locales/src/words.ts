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
  fr: {
    language: 'Français',
    welcome: 'Bienvenue à bord',
    intro: 'Le bac de l’île part trois fois par jour, si le temps le permet.',
    timetable: 'Horaires',
    leaves: 'Départ',
    arrives: 'Arrivée',
  },
  es: {
    language: 'Español',
    welcome: 'Bienvenidos a bordo',
    intro: 'El ferri de la isla sale tres veces al día, si el tiempo lo permite.',
    timetable: 'Horarios',
    leaves: 'Salida',
    arrives: 'Llegada',
  },
} satisfies Record<string, typeof en>;

export type Locale = keyof typeof words;

export const toLocale = (code = ''): Locale => (Object.hasOwn(words, code) ? (code as Locale) : 'en');
