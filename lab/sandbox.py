"""Gives each experiment process, mount and network namespaces of its own.

That is all the cleaning up there is. When the first process of a PID namespace ends, for whatever reason, the kernel
kills the others, and the routers, their links and their files go with them. Meanwhile the host sees none of their
names, so labs can run side by side and next to a real FRR.
"""

import os
import subprocess
from pathlib import Path

from lab.checks import Failure, expect
from lab.commands import run

# The two kill signals tie the sandbox to the lab's own process, even if that is killed outright.
ENTER = ["setpriv", "--pdeathsig=KILL", "unshare", "--kill-child=KILL", "--pid", "--mount-proc", "--net", "--uts"]
TIME_LIMIT = 400  # seconds for one experiment
SCRATCH = Path("/run/lab")


def check_permission() -> None:
    expect(os.geteuid() == 0, "The lab needs root, to make network namespaces. Run: sudo make lab")
    try:
        # Making a namespace and setting it up take different rights.
        run(*ENTER, "mount", "-t", "tmpfs", "lab", "/run")
        run(*ENTER, "tee", "/proc/sys/net/ipv4/ip_forward", given="1")
    except (Failure, OSError) as error:
        raise Failure(f"The lab cannot make namespaces here. A container must be privileged for it.\n{error}") from None


def succeeds(*command: str) -> bool:
    """Runs a command in a new sandbox."""
    # In a session of its own it gets no Ctrl-C, which would have each daemon complain before it is killed.
    with subprocess.Popen([*ENTER, *command], stdin=subprocess.DEVNULL, start_new_session=True) as process:
        try:
            return process.wait(TIME_LIMIT) == 0
        except subprocess.TimeoutExpired:
            print(f"  FAILED: it did not end within {TIME_LIMIT} s")
            return False
        finally:
            process.kill()


def furnish() -> None:
    """From inside, covers the folder where iproute2 and FRR keep their names, and moves to an empty one."""
    expect(os.getpid() == 1, "Experiments run only in a sandbox. Run: make lab")
    run("mount", "-t", "tmpfs", "-o", "mode=755", "lab", "/run")
    SCRATCH.mkdir()
    os.chdir(SCRATCH)
    # vtysh writes a history file, and iperf3 a buffer.
    os.environ.update(HOME=str(SCRATCH), TMPDIR=str(SCRATCH))
