import ts from 'typescript';
import type { Signature, SignatureTrigger } from './api.ts';
import type { Place } from './symbols.ts';
import { asWritten } from './units.ts';

const textOf = (parts: ts.SymbolDisplayPart[] | undefined) => asWritten(ts.displayPartsToString(parts));

export function signatureAt(
  service: ts.LanguageService,
  { unit, position }: Place,
  trigger: SignatureTrigger,
): Signature | undefined {
  const triggerReason: ts.SignatureHelpTriggerReason =
    trigger === '(' || trigger === ',' ? { kind: 'characterTyped', triggerCharacter: trigger } : { kind: trigger };
  const help = service.getSignatureHelpItems(unit.name, position, { triggerReason });
  // To TypeScript a tag is a call too, but its props are suggested instead.
  if (!help || !/[(,]\s*$/.test(unit.text.slice(0, help.applicableSpan.start).slice(-200))) return undefined;
  const item = help.items[help.selectedItemIndex];
  const index = item.isVariadic ? Math.min(help.argumentIndex, item.parameters.length - 1) : help.argumentIndex;
  const separator = textOf(item.separatorDisplayParts);
  const parameters = item.parameters.map(
    ({ displayParts }, at) => textOf(displayParts) + (at < index && at + 1 < item.parameters.length ? separator : ''),
  );
  const following = parameters.slice(index + 1).map((parameter) => separator + parameter);
  return {
    parts: [
      textOf(item.prefixDisplayParts) + parameters.slice(0, index).join(''),
      parameters[index] ?? '',
      following.join('') + textOf(item.suffixDisplayParts),
    ],
    documentation: textOf(item.parameters[index]?.documentation) || textOf(item.documentation).split('\n\n')[0],
    overload: [help.selectedItemIndex + 1, help.items.length],
  };
}
