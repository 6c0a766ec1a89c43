// An integration may set `logger`. Logs always go to the console panel, so this loads nothing and the site warns.
export const loadLoggerDestination = async (): Promise<undefined> => undefined;
