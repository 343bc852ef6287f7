"""Runs a program and measures the CPU and memory that it used."""

import json
import os
import signal
import socket
import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
DIALPROOF = ROOT / "target/release/dialproof"


@dataclass
class Usage:
    seconds: float
    cpu: float
    megabytes: float


class Program:
    """A running program. GNU time is its parent, so that Python's own memory is not counted."""

    def __init__(self, command: list[str], folder: Path) -> None:
        handle, self.report = tempfile.mkstemp(dir=folder)
        os.close(handle)
        self.began = time.monotonic()
        self.process = subprocess.Popen(
            ["/usr/bin/time", "-q", "-f", "%U %S %M", "-o", self.report, *command],
            cwd=folder,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )

    def wait(self, limit: float) -> Usage:
        """Waits for the program, and ends it if it outlasts `limit` seconds."""
        try:
            self.process.wait(limit)
        except subprocess.TimeoutExpired:
            pid = self.process.pid
            for child in Path(f"/proc/{pid}/task/{pid}/children").read_text().split():
                with suppress(ProcessLookupError):
                    os.kill(int(child), signal.SIGKILL)
            self.process.wait()
        seconds = time.monotonic() - self.began
        user, system, kilobytes = Path(self.report).read_text().split()
        return Usage(seconds, float(user) + float(system), int(kilobytes) / 1024)


@contextmanager
def scratch() -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as folder:
        yield Path(folder)


def dialproof(arguments: list[str], limit: float) -> tuple[dict[str, Any], Usage]:
    """Runs one job and returns its results.json."""
    with scratch() as folder:
        usage = Program([str(DIALPROOF), *arguments, "--out", "."], folder).wait(limit)
        return json.loads((folder / "results.json").read_text()), usage


def free_port() -> int:
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


def await_port(port: int, protocol: str = "udp") -> None:
    """Waits until something has bound a loopback port."""
    deadline = time.monotonic() + 10
    while f"0100007F:{port:04X} " not in Path("/proc/net", protocol).read_text():
        if time.monotonic() > deadline:
            raise TimeoutError(f"nothing listens on port {port}")
        time.sleep(0.02)
