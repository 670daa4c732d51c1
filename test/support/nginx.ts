import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isOnPath, scratchFolder, startServerProcess } from './processes.js';

/** `servers` goes into the `http` block, and listens on `port`. */
export function startNginx(port, servers) {
  const folder = scratchFolder();
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi']
    .map((name) => `${name}_temp_path ${folder};`)
    .join(' ');
  writeFileSync(
    join(folder, 'nginx.conf'),
    `daemon off; master_process off; pid nginx.pid; events {} http { access_log off; ${temporary} ${servers} }`,
  );
  const command = isOnPath('nginx') ? 'nginx' : '/usr/sbin/nginx';
  return startServerProcess(port, command, ['-p', folder, '-c', 'nginx.conf', '-e', 'stderr']);
}
