"""Running the app: under gunicorn on Linux, and elsewhere under waitress, which needs no fork."""

import errno
import gc
import logging
import os
import socket
import sys
import tempfile
from contextlib import suppress

from flask import Flask

from grader import limits
from grader.errors import Place, fault
from grader.web.app import app_for
from grader.web.lti.sender import BackgroundSender
from grader.web.mail.sender import MailSender
from grader.web.served.site import Site

_THREADS = 8
_WAITING_CONNECTIONS = 2048
_IN_MEMORY = "/dev/shm"


def listen(host: str, port: int) -> socket.socket:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        return socket.create_server((host, port), family=family, backlog=_WAITING_CONNECTIONS)
    except (OSError, TypeError, UnicodeError) as error:
        is_taken = getattr(error, "errno", None) == errno.EADDRINUSE
        reason = "Another program uses this port. Choose another `--port`." if is_taken else f"Cannot listen: {error}."
        raise fault(Place(f"{host}:{port}"), reason) from None


def address_of(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    host = socket.gethostname() if host in ("0.0.0.0", "::") else f"[{host}]" if ":" in host else host
    return f"http://{host}:{port}"


def usual_workers() -> int:
    return min(2 * (os.cpu_count() or 1), 4)  # one computes while another waits for the disk


def run(site: Site, listener: socket.socket, workers: int) -> None:
    """Until it is stopped."""
    handler = logging.StreamHandler()
    handler.setFormatter(logging.Formatter("%(asctime)s %(levelname)s %(message)s", "%Y-%m-%dT%H:%M:%S%z"))
    logging.getLogger("grader").addHandler(handler)
    logging.getLogger("grader").setLevel(logging.INFO)
    if sys.platform == "linux":
        _run_gunicorn(site, listener, workers)
    else:
        run_waitress(site, listener)


def _start_worker(site: Site) -> Flask:
    BackgroundSender(site).start()
    MailSender(site).start()
    return app_for(site)


def run_waitress(site: Site, listener: socket.socket) -> None:
    import waitress

    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    waitress.serve(
        _start_worker(site),
        sockets=[listener],
        threads=_THREADS,
        connection_limit=450,  # Windows watches 512 sockets at most
        channel_timeout=10,
        cleanup_interval=2,
        max_request_body_size=limits.UPLOAD_BYTES + limits.REQUEST_BYTES,
        inbuf_overflow=2 * limits.REQUEST_BYTES,  # only uploads use the temporary folder, which may be full
        outbuf_overflow=sys.maxsize,
        clear_untrusted_proxy_headers=not site.is_secure,
    )


def _heartbeat_folder() -> str | None:
    """Each new worker needs an empty file there. In memory, it is safe from a disk that fills or stalls."""
    for folder in (_IN_MEMORY, None):
        with suppress(OSError), tempfile.TemporaryFile(dir=folder):
            return folder
    raise fault(Place("grader serve"), "No temporary folder can be written in. Make room, or name one in `TMPDIR`.")


def _run_gunicorn(site: Site, listener: socket.socket, workers: int) -> None:
    from gunicorn.app.base import BaseApplication

    options = {
        "bind": f"fd://{listener.detach()}",
        "workers": workers,
        "worker_class": "gthread",
        "threads": _THREADS,
        "worker_tmp_dir": _heartbeat_folder(),
        "keepalive": 5,
        "graceful_timeout": 10,
        "loglevel": "warning",
        "control_socket_disable": True,
    }

    class Server(BaseApplication):  # type: ignore[misc]
        def load_config(self) -> None:
            for name in options.keys() & self.cfg.settings.keys():
                self.cfg.set(name, options[name])

        def load(self) -> Flask:
            return _start_worker(site)

    site.database.engine.dispose()  # a connection must not cross a fork
    gc.freeze()  # the workers' collections skip all that is loaded
    Server().run()
