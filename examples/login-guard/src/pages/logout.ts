import type { APIRoute } from 'astro';
import { signOut } from '../members';

export const POST: APIRoute = ({ cookies, redirect }) => {
  signOut(cookies.get('token')?.value);
  cookies.delete('token', { path: '/' });
  return redirect('/', 303);
};
