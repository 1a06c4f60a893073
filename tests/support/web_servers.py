"""Debian's Apache and nginx on loopback, each with a configuration of its own in a temporary folder."""

import os
import shutil
import socket
import subprocess
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

import pytest

MODULES = ["mpm_event", "authz_core", "dir", "mime", "rewrite", "headers"]
APACHE = """
ServerName localhost
Listen 127.0.0.1:{port}
{modules}
PidFile {folder}/pid
ErrorLog /dev/stderr
TypesConfig /dev/null
AddType text/html .html
User nobody
Group nogroup
DocumentRoot {folder}/www
<Directory {folder}/www>
  AllowOverride FileInfo
</Directory>
"""
NGINX = """
daemon off;
master_process off;
pid {folder}/pid;
events {{}}
http {{
  access_log off;
  {temporary}
  server {{
    listen 127.0.0.1:{port};
    root {folder}/www;
    {includes}
  }}
}}
"""


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextmanager
def web_root():
    """A folder that a server can read after it has given up the rights of root."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder).chmod(0o755)
        yield Path(folder, "www")


@contextmanager
def web_server(name, root, port):
    program = shutil.which(name, path=f"{os.environ['PATH']}:/usr/sbin")
    if program is None:
        pytest.skip(f"{name} is not installed")
    folder = root.parent
    settings = folder / f"{name}.conf"
    if name == "apache2":
        modules = "\n".join(f"LoadModule {x}_module /usr/lib/apache2/modules/mod_{x}.so" for x in MODULES)
        settings.write_text(APACHE.format(port=port, folder=folder, modules=modules))
        command = [program, "-d", folder, "-f", settings, "-D", "FOREGROUND"]
    else:
        shutil.copy("/etc/nginx/mime.types", folder)
        kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
        temporary = " ".join(f"{kind}_temp_path {folder}/{kind};" for kind in kinds)
        includes = " ".join(f'include "{file}";' for file in root.rglob("nginx.conf"))
        settings.write_text(NGINX.format(port=port, folder=folder, temporary=temporary, includes=includes))
        command = [program, "-p", folder, "-c", settings, "-e", "stderr"]
    # Apache signals its whole process group when it stops.
    with subprocess.Popen(command, start_new_session=True) as process:
        try:
            deadline = time.monotonic() + 30
            while not (folder / "pid").exists():
                assert process.poll() is None and time.monotonic() < deadline, f"{name} did not start"
                time.sleep(0.05)
            yield
        finally:
            process.terminate()
