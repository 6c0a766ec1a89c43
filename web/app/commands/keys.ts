const isMac = /Mac|iPhone|iPad/.test(navigator.userAgent);

const names: Record<string, string> = isMac ? { Mod: '⌘', Alt: '⌥', Shift: '⇧', Ctrl: '⌃' } : { Mod: 'Ctrl' };

export const describeKeys = (keys: string): string =>
  keys
    .split('+')
    .map((key) => names[key] ?? key)
    .join(isMac ? ' ' : '+');

export function isPressed(keys: string, event: KeyboardEvent): boolean {
  const parts = keys.split('+');
  const key = parts.at(-1)!;
  const [mod, otherMod] = isMac ? [event.metaKey, event.ctrlKey] : [event.ctrlKey, event.metaKey];
  // If the key types no Latin letter, as with ⌥ or a non-Latin layout, its position on the keyboard is compared
  // instead.
  const byPlace = !event.getModifierState?.('AltGraph') && !/^[ -~]+$/.test(event.key) && event.code === `Key${key}`;
  return (
    (event.key?.toUpperCase() === key.toUpperCase() || byPlace) &&
    mod === parts.includes('Mod') &&
    !otherMod &&
    event.shiftKey === parts.includes('Shift') &&
    event.altKey === parts.includes('Alt')
  );
}
