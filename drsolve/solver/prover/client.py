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
from numpy.typing import NDArray

from drsolve.models.base import Flags
from drsolve.models.cnf import TRUE_LITERAL, Cnf
from drsolve.solver.budget import Expired

_POLL_SECONDS, _DYING_SECONDS = 0.02, 1.0
_SECONDS_PER_CONFLICT, _AND_PER_CLAUSE = 3e-5, 6e-10
_LONGEST_REQUEST = 2.0  # nominal seconds; a server notices only in between that its parent died
_LARGEST_KEPT = 200_000  # clauses; after more, the process is ended to give its memory back


class Answer(NamedTuple):
    satisfiable: bool | None  # None: the budget or the time ran out
    values: Flags  # of the model's own variables, if satisfiable
    core: list[int]  # assumptions that clash, if not
    seconds: float = 0.0  # nominal, that a clash took to find


_UNKNOWN = Answer(None, np.zeros(0, bool), [])


class _Server:
    def __init__(self) -> None:
        # The current folder is the user's data, so nothing is imported from it.
        libraries = [entry for entry in sys.path if Path(entry).resolve() != Path.cwd()]
        self.process = subprocess.Popen(
            [sys.executable, "-P", Path(__file__).with_name("server.py"), *libraries],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            start_new_session=True,  # Ctrl-C is for the parent to handle
        )
        self.requests: queue.SimpleQueue[Any] = queue.SimpleQueue()
        self.replies: queue.SimpleQueue[Any] = queue.SimpleQueue()
        _running.add(self)
        threading.Thread(target=self._converse, daemon=True).start()

    def _converse(self) -> None:
        """Pipes block, so a thread of its own waits on them. Its last reply says why it ended."""
        process, last_words = self.process, b""
        assert process.stdin and process.stdout and process.stderr
        with suppress(OSError), process:
            with suppress(OSError, EOFError, MemoryError, pickle.UnpicklingError):
                while request := self.requests.get():
                    pickle.dump(request, process.stdin)
                    process.stdin.flush()
                    self.replies.put(pickle.load(process.stdout))
            with suppress(subprocess.TimeoutExpired):
                process.wait(_DYING_SECONDS)
            process.kill()
            last_words = process.stderr.read()
        self.replies.put(_cause_of_death(process.returncode, last_words))

    def kill(self) -> None:
        _running.discard(self)
        self.process.kill()
        self.requests.put(None)


def _cause_of_death(status: int, last_words: bytes) -> str:
    if b"bad_alloc" in last_words or b"MemoryError" in last_words:
        return "it ran out of memory"
    if lines := last_words.decode(errors="replace").strip().splitlines():
        return lines[-1][:200]
    return f"it was killed by signal {-status}" if status < 0 else f"it exited with status {status}"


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
        self.failure: str | None = None  # why it will answer no more questions
        self._own = cnf.own
        self._size = len(cnf)
        self._equal_weights = cnf.equal_weights
        self._per_conflict = _SECONDS_PER_CONFLICT + _AND_PER_CLAUSE * self._size
        last = [[cnf.count, -cnf.count]]  # makes every variable known to the solver
        self._blocks = [np.array([[TRUE_LITERAL]], np.int32), np.array(last, np.int32), *cnf.blocks]
        self._sent = 0  # of the blocks
        self._phases: list[int] = []
        self._server: _Server | None = None
        self._spare_lives = 1  # a process that died, perhaps while idle, is replaced once
        self._busy = False  # with a question whose answer was not waited for

    def literals(self, values: Flags) -> NDArray[np.int32]:
        return np.where(values, self._own, -self._own)

    def exclude(self, values: Flags) -> None:
        """Forbid one solution, or one in each row."""
        rows = np.atleast_2d(values)
        clauses = -self.literals(rows)
        if self._equal_weights:  # then another solution must drop one of the true variables
            clauses = clauses[rows].reshape(len(rows), rows[0].sum())
        self._blocks.append(clauses if clauses.size else np.array([[-TRUE_LITERAL]], np.int32))

    def prefer(self, values: Flags) -> None:
        """Have the search try these values first."""
        self._phases = self.literals(values).tolist()

    def solve(self, seconds: float, expired: Expired, assumptions: Sequence[int] = ()) -> Answer:
        """The budget is the conflicts that nominally take this long, whatever the clock says."""
        while seconds > 0 and not (self._busy or self.failure or expired()):
            conflicts = max(100, int(min(seconds, _LONGEST_REQUEST) / self._per_conflict))
            reply = self._ask(conflicts, expired, assumptions)
            if isinstance(reply, str):
                self._replace(reply)
            elif reply.satisfiable is None:
                seconds -= _LONGEST_REQUEST
            else:
                return reply
        return _UNKNOWN

    def _ask(self, conflicts: int, expired: Expired, assumptions: Sequence[int]) -> Answer | str:
        """A string is the reason why the process is gone."""
        try:
            server = self._server = self._server or _hire()
        except (OSError, RuntimeError) as error:
            return f"it could not be started: {error}"
        fresh, unsent = self._sent == 0, self._blocks[self._sent :]
        blocks = [(block.shape[1], block.tobytes()) for block in unsent if block.size]
        question = self._phases, list(assumptions), conflicts, self._own.size
        self._sent = len(self._blocks)
        self._phases = []
        self._busy = True
        server.requests.put((fresh, blocks, *question))
        while not expired():
            with suppress(queue.Empty):
                reply = server.replies.get(timeout=_POLL_SECONDS)
                self._busy = False
                if isinstance(reply, str):
                    return reply
                verdict, detail, used = reply
                if verdict:
                    return Answer(True, np.frombuffer(detail, np.bool_), [])
                return Answer(verdict, _UNKNOWN.values, detail, used * self._per_conflict)
        return _UNKNOWN

    def _replace(self, cause: str) -> None:
        if self._server:
            self._server.kill()
        self._server, self._sent = None, 0
        if not self._spare_lives:
            self.failure = f"the SAT prover failed: {cause}"
        self._spare_lives -= 1

    def close(self) -> None:
        server, self._server = self._server, None
        if server and (self._busy or self._size > _LARGEST_KEPT):
            server.kill()
        elif server:
            _idle.append(server)


def _hire() -> _Server:
    with suppress(IndexError):
        while (server := _idle.pop()).process.poll() is not None:
            server.kill()
        return server
    return _Server()
