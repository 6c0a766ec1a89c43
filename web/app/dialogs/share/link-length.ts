import { html, nothing } from 'lit';
import { count } from '../../../../project/wording.ts';
import { fileWeights } from './file-weights.ts';
import { warning } from './form.ts';
import type { Packing } from './packing.ts';

/** This is Discord's limit for a message, which is the lowest among common chat tools. */
const CHAT_LENGTH = 2000;
/** This is the longest address that Firefox opens. Chromium's limit is twice as high. */
const BROWSER_LENGTH = 1024 * 1024;

export const lengthNote = (link: string) => (link ? `The link has ${count(link.length, 'character')}.` : undefined);

/** Whether to list the link's files. The list stays once it has been used, so that a file can be put back. */
export const isWorthWeighing = ({ length, leftOut }: Packing): boolean => length > CHAT_LENGTH || leftOut.size > 0;

function lengthWarning(length: number, isForChat: boolean) {
  if (length > BROWSER_LENGTH) return warning('This link is too long for some browsers to open. Send a zip instead.');
  if (length <= CHAT_LENGTH || !isForChat) return nothing;
  const most = count(CHAT_LENGTH, 'character');
  return warning(`Chat tools may cut a link of more than ${most}. There, send a zip or put the link in a text file.`);
}

export const lengthAdvice = (packing: Packing, { isForChat = false } = {}) =>
  html`${lengthWarning(packing.length, isForChat)} ${isWorthWeighing(packing) ? fileWeights(packing) : nothing}`;
