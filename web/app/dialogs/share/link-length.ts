import { nothing } from 'lit';
import { count } from '../../../ui/wording.ts';
import { warning } from './form.ts';

/** This is the longest address that Firefox opens. Chromium's limit is twice as high. */
export const BROWSER_LENGTH = 1024 * 1024;

export const lengthNote = (link: string) => (link ? `The link has ${count(link.length, 'character')}.` : undefined);

export const browserWarning = (link: string) =>
  link.length > BROWSER_LENGTH
    ? warning('This link is too long for some browsers to open. Send a zip instead.')
    : nothing;
