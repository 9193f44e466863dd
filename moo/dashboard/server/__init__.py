"""Serves the dashboard, from a checkout and from an installed package alike.

This package changes a few of Streamlit's private parts, which is why `pyproject.toml` caps its version.
"""

import gc
import ipaddress
import logging
import socket
import sys
import threading
import webbrowser
from typing import Any

from moo.dashboard.app_files import APP_ROOT
from moo.dashboard.server import stopping

# A thread waits this long for Python's lock after each kernel, and after each message that it sends.
SWITCH_SECONDS = 0.0005
YOUNG_OBJECTS = 10_000  # between collections. At Python 3.11's 700, they take a twentieth of a class's time

_USUAL_PORTS = range(8501, 8601)
_EVERY_INTERFACE = {"0.0.0.0": "127.0.0.1", "::": "::1"}


def serve(host: str, port: int | None, *, open_browser: bool) -> None:
    """Runs until it is interrupted."""
    port = _free_port(host, port)
    stopping.exit_on_signal()
    gc.disable()  # until the engine is loaded: collecting among the imports costs a tenth of the start
    # Imported here, because it takes a second that the other commands do not need.
    from streamlit import config
    from streamlit.web import bootstrap, cli

    from moo.dashboard.server.batching import batch_messages
    from moo.dashboard.server.expiry import Expiry
    from moo.dashboard.server.queueing import queue_reruns
    from moo.dashboard.server.script_files import cache_script_files

    def once_listening(server: Any) -> None:
        stopping.stop_on_signal(server.stop)
        restrict_connections(host)
        batch_messages()
        Expiry(server._runtime).repeat()
        path = config.get_option("server.baseUrlPath")
        print(welcome(host, port, path), flush=True)
        address = _address(_EVERY_INTERFACE.get(host, host), port, path) if open_browser else None
        threading.Thread(target=_open_and_warm_up, args=(address,), daemon=True).start()

    bootstrap._set_up_signal_handler = once_listening  # Streamlit calls it in its event loop
    cache_script_files()
    queue_reruns()
    sys.setswitchinterval(SWITCH_SECONDS)
    logging.getLogger("uvicorn.error").addFilter(is_worth_logging)
    logging.getLogger("streamlit.runtime.backend_operation_handler").addFilter(is_worth_logging)
    flags = [f"--{name}={value}" for name, value in settings(host, port).items()]
    cli.main(["run", str(APP_ROOT / "app.py"), *flags], standalone_mode=False)


def settings(host: str, port: int) -> dict[str, object]:
    return {
        "server.address": host,
        "server.port": port,
        # Otherwise Streamlit rewrites its files in the home directory.
        "server.headless": "true",
        "server.fileWatcherType": "none",
        # Streamlit's welcome asks a service on the internet for this machine's address.
        "logger.hideWelcomeMessage": "true",
        "logger.level": "warning",
        # A traceback names this machine's folders. It goes to the terminal in any case.
        "client.showErrorDetails": "full" if _is_loopback(host) else "type",
    }


def restrict_connections(host: str) -> None:
    """A server on loopback answers only to its own names, unless `server.allowedHosts` gives others.

    Otherwise any web site could reach it, by pointing a name of its own at 127.0.0.1.
    """
    from streamlit import config, net_util

    if _is_loopback(host) and not config.get_option("server.allowedHosts"):
        config.set_option("server.allowedHosts", [host, "localhost", "*.localhost", "127.0.0.1", "::1"])
    # Streamlit compares a foreign origin with this machine's addresses, which it asks the internet for.
    for look_up in ("get_external_ip", "get_internal_ip"):
        setattr(net_util, look_up, lambda: None)


def is_worth_logging(record: logging.LogRecord) -> bool:
    """Streamlit logs a long traceback when a tab is closed while a message or a download is on its way."""
    error = record.exc_info[1] if record.exc_info else None
    names = {type(each).__name__ for each in (error, error and error.__cause__)}
    return not names & {"WebSocketDisconnected", "CancelledError"}


def welcome(host: str, port: int, path: str = "") -> str:
    words = f"MOO Explorer is at {_address(_EVERY_INTERFACE.get(host, host), port, path)} (Ctrl+C stops it)."
    if host in _EVERY_INTERFACE:
        words += (
            f"\nOthers open {_address(socket.gethostname(), port, path)}, or use this machine's IP address."
        )
    if not _is_loopback(host):
        words += "\nThere is no password: anybody on the network can use it."
    return words


def _address(host: str, port: int, path: str) -> str:
    folder = f"/{path.strip('/')}/" if path.strip("/") else ""
    return f"http://{f'[{host}]' if ':' in host else host}:{port}{folder}"


def _is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host.lower() == "localhost"


def _free_port(host: str, wanted: int | None) -> int:
    for port in _USUAL_PORTS if wanted is None else [wanted]:
        try:
            with socket.create_server(
                (host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET
            ):
                return port
        except (OSError, UnicodeError) as error:
            reason = str(error).split(" (while")[0]
    raise ValueError(f"Cannot listen on {host}, port {port}: {reason}. Choose another --port or --host.")


def _open_and_warm_up(address: str | None) -> None:
    try:
        if address:
            webbrowser.open(address)
        from moo.dashboard import warmup

        warmup.warm_first_picture()
    finally:
        gc.freeze()  # what is loaded stays, so later collections can pass over it
        gc.set_threshold(YOUNG_OBJECTS)
        gc.enable()
    warmup.warm_the_rest()
