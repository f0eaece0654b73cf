"""A Dask cluster on this computer, for the tests and the benchmarks."""

import subprocess
import sys


class LocalCluster:
    """A real scheduler on this computer, with the workers that a test gives it."""

    def __init__(self, stack, folder):
        from distributed import Client

        self._stack, self._folder, self.workers = stack, folder, []
        self.scheduler = self._start("scheduler", "--port=0", "--dashboard-address=127.0.0.1:0")
        self.client = stack.enter_context(Client(scheduler_file=folder / "meet.json", timeout=60))
        self.address = self.client.scheduler.address

    def add_workers(self, count):
        self.workers += [self._start("worker", "--nthreads=1", "--no-nanny") for _ in range(count)]
        self.client.wait_for_workers(len(self.workers), timeout=60)

    def _start(self, *arguments):
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        local = "--host=127.0.0.1", "--no-dashboard", "--scheduler-file=meet.json"
        command = [sys.executable, "-m", "dask", *arguments, *local]
        process = self._stack.enter_context(subprocess.Popen(command, cwd=self._folder, **quiet))
        self._stack.callback(process.kill)
        return process
