export const PANEL_LABELS = {
  console: 'Console',
  repl: 'REPL',
  requests: 'Requests',
  output: 'Output',
  routes: 'Routes',
  problems: 'Problems',
  build: 'Build',
};

export type PanelName = keyof typeof PANEL_LABELS;
