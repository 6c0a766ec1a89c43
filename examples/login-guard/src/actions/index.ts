import { z } from 'astro/zod';
import { ActionError, defineAction } from 'astro:actions';

export const server = {
  addBook: defineAction({
    accept: 'form',
    input: z.object({
      title: z.string('Type a title.').trim().min(2, 'That title is too short.'),
    }),
    handler({ title }, { locals }) {
      // An action has a URL of its own, so it checks for itself who is calling.
      if (!locals.member) throw new ActionError({ code: 'UNAUTHORIZED', message: 'Sign in first.' });
      locals.member.books.push(title);
      return { title };
    },
  }),
};
