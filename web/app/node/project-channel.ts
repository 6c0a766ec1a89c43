// The channel between the app's tab and the Node page. It is a BroadcastChannel, because cross-origin isolation cuts
// the Node page off from its opener.
import type { FileChanges } from '../../../protocol/files.ts';
import { withChanges } from '../../../project/changes.ts';
import type { Project } from '../../../project/project.ts';
import type { Workspace } from '../../../project/workspace.ts';

type Message =
  | { type: 'ask' | 'opened' | 'closed' }
  | { type: 'project'; project: Project }
  | { type: 'changes'; changes: FileChanges };

function connect(id: () => string, receive: (message: Message) => void) {
  const channel = new BroadcastChannel('orrery:node:1');
  channel.onmessage = ({ data }) => data.id === id() && receive(data);
  return { send: (message: Message) => channel.postMessage({ ...message, id: id() }), close: () => channel.close() };
}

export const nodePageFor = (id: string): string => `node.html#${id}`;

/** The app's side. It sends no files until a Node page asks for this project. Returns a function that stops. */
export function offerProject(workspace: Workspace, id: () => string): () => void {
  let followed: string | undefined;
  const { send, close } = connect(id, ({ type }) => {
    if (type !== 'ask') return;
    followed = id();
    send({ type: 'project', project: workspace.project });
  });
  const stopSending = workspace.on('files', (changes) => followed === id() && send({ type: 'changes', changes }));
  const leave = () => send({ type: 'closed' });
  addEventListener('pagehide', leave);
  send({ type: 'opened' });
  return () => {
    leave();
    removeEventListener('pagehide', leave);
    stopSending();
    close();
  };
}

/** The Node page's side. `live` says whether a tab still has the project open, so that edits can come. */
export function followProject(id: string, listener: (project: Project, live: boolean) => void): void {
  let project: Project | undefined;
  const receive = (message: Message) => {
    if (message.type === 'ask') return;
    // Another tab may have it open too, or have opened it again.
    if (message.type === 'opened' || message.type === 'closed') send({ type: 'ask' });
    if (message.type === 'project') project = message.project;
    if (message.type === 'changes') project &&= { ...project, files: withChanges(project.files, message.changes) };
    if (project) listener(project, message.type !== 'closed');
  };
  const { send } = connect(() => id, receive);
  send({ type: 'ask' });
}
