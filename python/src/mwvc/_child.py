"""The processes of `mwvc solve --lines` that serve this one. There is one for each call that runs at a time."""

import atexit
import io
import os
import signal
import subprocess
import threading
from collections.abc import Callable
from pathlib import Path
from typing import cast

PROGRAM = Path(__file__).absolute().with_name("bin") / ("mwvc.exe" if os.name == "nt" else "mwvc")


class Child:
    def __init__(self) -> None:
        # In a process group of its own, it is spared a Ctrl-C that is meant for other work.
        # Requests are not buffered, so a fork inherits no half of one.
        self.process = subprocess.Popen(
            [PROGRAM, "solve", "--lines", "--allow-files"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            bufsize=0,
            process_group=0,
        )
        self.requests = cast(io.FileIO, self.process.stdin)
        self.answers = io.BufferedReader(cast(io.FileIO, self.process.stdout), 1 << 17)  # more than a pipe holds

    def ask(self, request: bytes, report: Callable[[bytes], None]) -> tuple[bytes, bool]:
        unsent = memoryview(request)
        try:
            while unsent:
                unsent = unsent[self.requests.write(unsent) :]
        except BrokenPipeError:
            pass  # the missing answer is reported below
        interrupted = False
        try:
            self.await_answer(report)
        except KeyboardInterrupt:
            interrupted = True
            if os.name != "nt":  # there the console has told it
                self.process.send_signal(signal.SIGINT)
            if not self.await_answer(lambda _: None):
                raise
        answer = self.answers.readline()
        if not answer.endswith(b"\n"):
            raise RuntimeError(f"the mwvc process ended with status {self.process.wait()}, and gave no answer")
        return answer, interrupted

    def await_answer(self, report: Callable[[bytes], None]) -> bool:
        """Passes on the lines of progress, and returns whether an answer follows them."""
        # Unlike readline, peek loses nothing to an exception. A line of progress is short, and so arrives whole.
        while (start := self.answers.peek(1)).startswith(b'{"progress"'):
            report(self.answers.readline())
        return bool(start)

    def close_pipes(self) -> None:
        """Closes them beneath the reader, whose lock another thread may hold."""
        self.requests.close()
        self.answers.raw.close()


_children: set[Child] = set()
_idle: list[Child] = []
_changing = threading.RLock()  # held while there are pipes that _children does not show, and so over a fork


def ask(request: bytes, report: Callable[[bytes], None]) -> tuple[bytes, bool]:
    """Returns the answer to a line, and whether Ctrl-C came during the search."""
    child = _take()
    reusable = False
    try:
        answer, interrupted = child.ask(request, report)
        reusable = not interrupted
        return answer, interrupted
    finally:
        if reusable:
            _idle.append(child)
        else:  # or the next call could get this one's answer
            _discard(child)


def _take() -> Child:
    with _changing:
        while _idle:
            child = _idle.pop()
            if child.process.poll() is None:
                return child
            _discard(child)
        child = Child()
        _children.add(child)
        return child


def _discard(child: Child) -> None:
    with _changing:
        child.process.kill()
        child.process.wait()
        child.close_pipes()
        _children.discard(child)


@atexit.register
def discard_all() -> None:
    _idle.clear()
    for child in list(_children):
        _discard(child)


def _after_fork() -> None:
    """Leaves the children to the parent. They stop when their pipes close, so no copy may stay open."""
    global _changing
    for child in _children:
        child.close_pipes()
        child.process.returncode = 0  # not ours to wait for
    _children.clear()
    _idle.clear()
    _changing = threading.RLock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=lambda: _changing.acquire(), after_in_parent=lambda: _changing.release(), after_in_child=_after_fork
    )
