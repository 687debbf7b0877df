"""Solve an integer program in a process of its own.

HiGHS can spend many seconds on cuts without a look at the clock. A process stops at once.
"""

import json
import os
import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import suppress
from math import ceil
from queue import Empty, SimpleQueue
from threading import Thread
from typing import IO

import numpy as np

from storysite.solvers.exact.clock import Clock
from storysite.solvers.exact.highs import TOLERANCE, Row, add_rows, is_solved, new_model

COMMAND = (sys.executable, "-P", "-c", f"from {__name__} import serve; serve()")
PATIENCE = 0.1  # seconds between two looks at the clock


def branch(
    prices: Sequence[int], integers: int, rows: Sequence[Row], clock: Clock
) -> Iterator[list[int] | int]:
    """Yields ever better values for the first variables, which are whole, and ever higher bounds."""
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    pipe = subprocess.PIPE
    lines: SimpleQueue[bytes] = SimpleQueue()
    with subprocess.Popen(
        COMMAND, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, env=environment
    ) as child:
        talk = Thread(
            target=_talk, args=(child.stdin, child.stdout, [prices, integers, rows], lines), daemon=True
        )
        talk.start()
        try:
            while True:
                clock.tick()
                with suppress(Empty):
                    if not (line := lines.get(timeout=PATIENCE)).endswith(b"\n"):
                        return
                    yield json.loads(line)
        finally:
            child.kill()
            talk.join()


def _talk(requests: IO[bytes], replies: IO[bytes], request: object, lines: SimpleQueue[bytes]) -> None:
    with suppress(OSError), requests:
        requests.write(json.dumps(request).encode() + b"\n")
        requests.flush()
        for line in replies:
            lines.put(line)
    lines.put(b"")


def serve() -> None:
    """The other process. It ends when its parent does, since that closes its input."""
    prices, integers, rows = json.loads(sys.stdin.buffer.readline())
    Thread(target=lambda: (os.read(0, 1), os._exit(0)), daemon=True).start()
    highs = new_model(prices)
    add_rows(highs, rows)
    highs.changeColsIntegrality(integers, np.arange(integers), np.ones(integers, np.uint8))
    highs.setOptionValue("mip_rel_gap", 0.0)
    highs.setOptionValue("mip_abs_gap", 1 - 2 * TOLERANCE)

    def tell_values(values: Sequence[float]) -> None:
        print([round(value) for value in values[:integers]], flush=True)

    def tell_bound(bound: float) -> None:
        print(ceil(max(bound, 0) - TOLERANCE), flush=True)

    highs.cbMipImprovingSolution += lambda event: tell_values(event.data_out.mip_solution)
    highs.cbMipInterrupt += lambda event: tell_bound(event.data_out.mip_dual_bound)
    highs.run()
    if is_solved(highs):
        tell_values(highs.getSolution().col_value)
        tell_bound(highs.getInfo().mip_dual_bound)
