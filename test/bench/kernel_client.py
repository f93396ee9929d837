"""Times Jupyter kernels through jupyter_client, and writes every measurement to a JSON file.

Only one kernel runs at a time, so that none's background work slows another. They take turns.
"""

import json
import os
import re
import subprocess
import sys
from collections import defaultdict
from contextlib import contextmanager
from queue import Empty
from time import perf_counter, sleep
from typing import Iterator
from unittest import mock

import psutil
import zmq
from jupyter_client import BlockingKernelClient, KernelManager
from jupyter_client.manager import start_new_kernel

KERNELS = ["splinebook", "deno", "tslab", "ipykernel"]
LAUNCHES = 7
SESSIONS = 3
CELLS = 1000
WINDOW = 100
LINES = 100_000
TIMEOUT = 60


def await_ready(client: BlockingKernelClient) -> None:
    """The handshake of `wait_for_ready`, without the 0.2 s that it then waits for silence."""
    while True:
        client.kernel_info(reply=True, timeout=TIMEOUT)
        try:
            client.get_iopub_msg(timeout=0.005)
            return
        except Empty:
            pass


@contextmanager
def started(name: str) -> Iterator[tuple[KernelManager, BlockingKernelClient]]:
    context = zmq.Context()
    # The default of 0.1 to 0.2 s between attempts to connect would blur every launch time.
    context.setsockopt(zmq.RECONNECT_IVL, 5)
    context.setsockopt(zmq.RCVHWM, 0)
    manager = KernelManager(kernel_name=name)
    manager.start_kernel(stdout=subprocess.DEVNULL, stderr=None if name == "splinebook" else subprocess.DEVNULL)
    client = BlockingKernelClient(context=context)
    try:
        client.load_connection_info(manager.get_connection_info())
        client.start_channels(hb=False)
        await_ready(client)
        yield manager, client
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
        context.destroy(linger=0)


def execute(client: BlockingKernelClient, code: str) -> tuple[float, str]:
    """The milliseconds until the reply, idle and some output have come, and the cell's output."""
    start = perf_counter()
    request = client.execute(code)
    output: list[str] = []
    idle = False
    while not (idle and output):  # Deno sometimes sends a result after idle.
        message = client.get_iopub_msg(timeout=TIMEOUT)
        content = message["content"]
        if message["parent_header"].get("msg_id") != request:
            continue
        if message["msg_type"] == "execute_result":
            output.append(content["data"]["text/plain"])
        elif content.get("name") == "stdout":
            output.append(content["text"])
        elif content.get("execution_state") == "idle":
            idle = True
        elif message["msg_type"] == "error":
            break
    reply = client.get_shell_msg(timeout=TIMEOUT)["content"]
    elapsed = 1000 * (perf_counter() - start)
    if reply["status"] != "ok":
        raise RuntimeError(f"{code} failed: {reply}")
    return elapsed, re.sub(r"\x1b\[[\d;]*m", "", "".join(output))


def small_cell(name: str, client: BlockingKernelClient, n: int) -> float:
    code = f"{'' if name == 'ipykernel' else 'const '}x{n} = {n}; x{n} + 1"
    elapsed, output = execute(client, code)
    if output.strip() != str(n + 1):
        raise RuntimeError(f"{name} answered {output!r} to {code}")
    return elapsed


def megabytes_after_completion(name: str, manager: KernelManager, client: BlockingKernelClient) -> float:
    # No live object can answer ours: only a loaded type checker knows what `c` is.
    code = "(c: AlCurve) => c.poi" if name == "splinebook" else "x0"
    deadline = perf_counter() + TIMEOUT
    while True:
        matches = client.complete(code, reply=True, timeout=TIMEOUT)["content"]["matches"]
        if name != "splinebook" or any(match.endswith("pointAt") for match in matches):
            break
        if perf_counter() > deadline:
            raise RuntimeError("the type checker never answered a completion")
        sleep(0.2)
    kernel = psutil.Process(manager.provisioner.pid)
    return sum(process.memory_info().rss for process in [kernel, *kernel.children(recursive=True)]) / 1e6


def launch(name: str) -> dict:
    start = perf_counter()
    with started(name) as (manager, client):
        small_cell(name, client, 0)
        elapsed = 1000 * (perf_counter() - start)
        return {"launch": [elapsed], "memory": [megabytes_after_completion(name, manager, client)]}


def launch_without_certificates(name: str) -> dict:
    """Where this variable is set, Node 20 reads the whole file before it runs any program."""
    with mock.patch.dict(os.environ):
        return {"bareLaunch": launch(name)["launch"]} if os.environ.pop("NODE_EXTRA_CA_CERTS", "") else {}


def stock_launch(name: str) -> dict:
    start = perf_counter()
    manager, client = start_new_kernel(kernel_name=name, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    try:
        small_cell(name, client, 0)
        return {"stockLaunch": [1000 * (perf_counter() - start)]}
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


def cells(name: str) -> dict:
    with started(name) as (manager, client):
        # tslab would take minutes over the whole run.
        times = [small_cell(name, client, n) for n in range(WINDOW if name == "tslab" else CELLS)]
        memory = megabytes_after_completion(name, manager, client)
        return {"earlyCells": times[:WINDOW], "lateCells": times[CELLS - WINDOW :], "lateMemory": [memory], "allCells": times}


def printing(name: str) -> dict:
    python = name == "ipykernel"
    code = f"for i in range({LINES}): print(i)" if python else f"for (let i = 0; i < {LINES}; i++) console.log(i)"
    with started(name) as (_, client):
        small_cell(name, client, 0)
        elapsed, output = execute(client, code)
        return {"printing": [elapsed], "allLinesArrived": [output == "".join(f"{i}\n" for i in range(LINES))]}


def main(result_file: str) -> None:
    results: dict = {name: defaultdict(list) for name in KERNELS}
    for name in KERNELS:
        launch(name)  # Fills each kernel's disk caches.
    for measure, rounds, names in [
        (launch, LAUNCHES, KERNELS),
        (launch_without_certificates, LAUNCHES, ["splinebook", "deno"]),
        (stock_launch, LAUNCHES, ["splinebook", "deno"]),
        (cells, SESSIONS, KERNELS),
        (printing, SESSIONS, ["splinebook", "ipykernel"]),
    ]:
        for name in names * rounds:
            for key, values in measure(name).items():
                results[name][key] += values
    with open(result_file, "w", encoding="utf8") as file:
        json.dump(results, file)


if __name__ == "__main__":
    main(sys.argv[1])
