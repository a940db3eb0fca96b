"""Put questions about one formula to CaDiCaL, each within a budget of conflicts."""

import atexit
import os
import pickle
import queue
import subprocess
import sys
import threading
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from drsolve.models.base import Flags
from drsolve.models.cnf import TRUE_LITERAL, Cnf
from drsolve.solver.finding.threads import Expired

_POLL_SECONDS = 0.02
_SECONDS_PER_CONFLICT, _AND_PER_CLAUSE = 3e-5, 6e-10
_LONGEST_REQUEST = 2.0  # nominal seconds; a server notices only in between that its parent died
_LARGEST_KEPT = 200_000  # clauses; after more, the process is ended to give its memory back


class Answer(NamedTuple):
    satisfiable: bool | None  # None: the budget or the time ran out
    values: Flags  # of the model's own variables, if satisfiable
    core: list[int]  # assumptions that clash, if not


_UNKNOWN = Answer(None, np.zeros(0, bool), [])


class _Server:
    def __init__(self) -> None:
        self.process = subprocess.Popen(
            [sys.executable, "-P", str(Path(__file__).with_name("server.py"))],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env={**os.environ, "PYTHONPATH": os.pathsep.join(map(str, sys.path))},
            start_new_session=True,  # Ctrl-C is for the parent to handle
        )
        self.requests: queue.SimpleQueue[Any] = queue.SimpleQueue()
        self.replies: queue.SimpleQueue[Any] = queue.SimpleQueue()
        _running.add(self)
        threading.Thread(target=self._relay, daemon=True).start()

    def _relay(self) -> None:
        """Pipes block, so a thread of its own waits on them."""
        process = self.process
        assert process.stdin and process.stdout
        with suppress(OSError, EOFError, pickle.UnpicklingError), process:
            while request := self.requests.get():
                pickle.dump(request, process.stdin)
                process.stdin.flush()
                self.replies.put(pickle.load(process.stdout))
        self.replies.put(None)

    def kill(self) -> None:
        _running.discard(self)
        self.process.kill()
        self.requests.put(None)


_running: set[_Server] = set()
_idle: list[_Server] = []


@atexit.register
def shut_down() -> None:
    _idle.clear()
    for server in list(_running):
        server.kill()


if hasattr(os, "register_at_fork"):  # a forked child must not talk on its parent's pipes
    os.register_at_fork(after_in_child=_idle.clear)
    os.register_at_fork(after_in_child=_running.clear)


class Prover:
    """Learnt clauses carry over from one question to the next. Close it after the last."""

    def __init__(self, cnf: Cnf) -> None:
        self.failed = False  # the process could not start, or died
        self._own, self._size = cnf.own, len(cnf)
        last = [[cnf.count, -cnf.count]]  # makes every variable known to the solver
        self._unsent = [np.array([[TRUE_LITERAL]], np.int32), np.array(last, np.int32), *cnf.blocks]
        self._server: _Server | None = None
        self._lost = False

    def exclude(self, values: Flags) -> None:
        self._unsent.append(np.where(values, -self._own, self._own)[None])

    def solve(self, seconds: float, expired: Expired, assumptions: Sequence[int] = ()) -> Answer:
        """The budget is the conflicts that nominally take this long, whatever the clock says."""
        per_conflict = _SECONDS_PER_CONFLICT + _AND_PER_CLAUSE * self._size
        answer = _UNKNOWN
        while seconds > 0 and answer.satisfiable is None:
            if self._lost or self.failed or expired():
                break
            conflicts = max(100, int(min(seconds, _LONGEST_REQUEST) / per_conflict))
            answer = self._ask(conflicts, expired, assumptions)
            seconds -= _LONGEST_REQUEST
        return answer

    def _ask(self, conflicts: int, expired: Expired, assumptions: Sequence[int]) -> Answer:
        fresh = self._server is None
        try:
            server = self._server = self._server or _hire()
        except OSError:
            self.failed = True
            return _UNKNOWN
        blocks = [(block.shape[1], block.tobytes()) for block in self._unsent if block.size]
        self._unsent = []
        self._lost = True  # until the reply is in
        server.requests.put((fresh, blocks, list(assumptions), conflicts, self._own.size))
        while not expired():
            with suppress(queue.Empty):
                if (reply := server.replies.get(timeout=_POLL_SECONDS)) is None:
                    self.failed = True
                    break
                self._lost = False
                verdict, detail = reply
                if verdict:
                    return Answer(True, np.frombuffer(detail, np.bool_), [])
                return Answer(verdict, _UNKNOWN.values, detail)
        return _UNKNOWN

    def close(self) -> None:
        server, self._server = self._server, None
        if server and (self._lost or self._size > _LARGEST_KEPT):
            server.kill()
        elif server:
            _idle.append(server)


def _hire() -> _Server:
    try:
        return _idle.pop()
    except IndexError:
        return _Server()
