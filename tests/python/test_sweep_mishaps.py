"""Whatever goes wrong, a sweep ends, accounts for its scenarios and leaves nothing solving."""

import os
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest

import cglad

SCRIPT = Path(__file__).with_name("sweep_mishaps.py")
EXECUTORS_BY_MISHAP = {
    "nothing_pickles": ["default", "processes", "dask", "dask_executor"],
    "worker_dies": ["processes"],
    "shut_down_with_all_sent": ["threads", "processes"],
    "shut_down_with_more_to_send": ["threads", "processes"],
    "one_future_is_cancelled": ["threads", "processes", "dask_executor"],
    "client_is_closed": ["dask", "dask_executor"],
    "ctrl_c_in_the_loop": ["default", "threads"],
    "error_in_the_loop": ["default"],
    "break_in_the_loop": ["default"],
    "closed": ["default", "threads"],
    "python_exits": ["default"],
}


@pytest.mark.parametrize(
    ("mishap", "executor"), [(mishap, kind) for mishap, kinds in EXECUTORS_BY_MISHAP.items() for kind in kinds]
)
def test_a_sweep_copes(mishap, executor, scratch):
    environment = os.environ | {"PYTHONPATH": str(Path(cglad.__file__).parents[1])}
    script = subprocess.Popen([sys.executable, SCRIPT, mishap, executor], env=environment, start_new_session=True)
    try:
        assert script.wait(timeout=120) == 0
    finally:
        with suppress(ProcessLookupError):
            os.killpg(script.pid, signal.SIGKILL)  # With any workers that it has left.
        script.wait()
