import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { expect } from '@playwright/test';
import { nginxPath } from '../../browser/support/browsers.ts';

/**
 * Runs nginx with `site` as its only site. Only the port and the folders of the certificate and the deployment are
 * changed. The rest of the set-up is what Debian's nginx.conf has.
 */
export async function startNginx(site, deployment, port) {
  const folder = path.dirname(deployment);
  const at = (name) => path.join(folder, name);
  const request = 'req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=example'.split(' ');
  execFileSync('openssl', [...request, '-keyout', at('orrery.key'), '-out', at('orrery.pem')], { stdio: 'ignore' });
  const local = site
    .replaceAll('listen 443', `listen 127.0.0.1:${port}`)
    .replaceAll('/etc/ssl', folder)
    .replaceAll('/var/www/orrery', deployment);
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((use) => `${use}_temp_path ${at(use)};`);
  fs.writeFileSync(
    at('nginx.conf'),
    `daemon off; master_process off; pid ${at('nginx.pid')}; events {}
http { include /etc/nginx/mime.types; default_type application/octet-stream; access_log off; ${temporary.join(' ')}
${local}
}`,
  );
  const options = ['-e', 'stderr', '-c', at('nginx.conf')];
  execFileSync(nginxPath(), [...options, '-t', '-q']);
  const nginx = spawn(nginxPath(), options, { stdio: 'ignore' });
  const ended = once(nginx, 'exit');
  await expect(() => once(net.connect(port, '127.0.0.1').end(), 'connect')).toPass({ timeout: 30_000 });
  return { close: () => (nginx.kill(), ended) };
}
