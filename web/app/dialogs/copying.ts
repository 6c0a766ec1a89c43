import { html } from 'lit';
import { Check, Copy } from 'lucide-static';
import { icon } from '../../ui/icon.ts';

export const copyLabel = (isCopied: boolean, label: string) =>
  html`${icon(isCopied ? Check : Copy)}${isCopied ? 'Copied' : label}`;

/** Copies a field's text. If the browser refuses, the field gets the focus, so that the user can copy it. */
export async function copyField(
  field: HTMLInputElement | HTMLTextAreaElement,
  text = field.value,
): Promise<'copied' | 'refused'> {
  try {
    await navigator.clipboard.writeText(text);
    return 'copied';
  } catch {
    field.focus();
    return 'refused';
  }
}

export const refusal = (what: string) =>
  `The browser did not allow copying. The ${what} is selected: copy it yourself.`;
