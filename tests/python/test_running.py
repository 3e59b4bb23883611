"""Laziness, limits, signals, threads and processes."""

import concurrent.futures
import contextlib
import itertools
import multiprocessing
import os
import pathlib
import shutil
import signal
import subprocess
import sys
import threading

import nbclient
import nbformat
import pytest

import fdds
from fdds import C, X

ROOT = pathlib.Path(__file__).parents[2]
ENDLESS = "while true do end"


@pytest.fixture(autouse=True)
def usual_limits():
    yield
    fdds.set_limits(timeout=0, max_memory=2**32, max_steps=10**9)


def threads_of_process():
    fdds.size(0)  # frees what was dropped
    return len(os.listdir("/proc/self/task"))


def test_sequences_are_lazy_and_can_be_interleaved():
    threads = threads_of_process()
    assert fdds.size(next(fdds.systems(40))) == 40
    assert next(fdds.solve_all(C(2) * X, 10**30 * C(2))) == 10**30
    assert list(itertools.islice(fdds.evaluate("10^30..10^40"), 2)) == [10**30, 10**30 + 1]
    pairs = list(zip(fdds.systems(9), fdds.systems(9), fdds.evaluate("[A for A in systems(9)]")))
    assert len(pairs) == 2615 and all(a == b == c for a, b, c in pairs)
    assert sum(1 for _ in fdds.trees(4) for _ in fdds.permutations(4)) == 20
    assert list(fdds.connected_systems(0)) == []
    assert threads_of_process() == threads


def test_a_long_sequence_needs_little_memory():
    fdds.set_limits(max_memory=64 * 2**20)
    assert sum(1 for _ in fdds.systems(12)) == fdds.len(fdds.systems(12))


def test_a_file_gives_its_items_before_its_error(tmp_path):
    path = tmp_path / "some.d6"
    fdds.save(fdds.systems(3), path)
    path.write_text(path.read_text() + "&?!!\n")
    items = fdds.load_all(path)
    assert list(itertools.islice(items, 7)) == list(fdds.systems(3))
    for message in ("some.d6:8", "stopped before its end"):
        with pytest.raises(fdds.Error, match=message):
            next(items)


def test_attractors_keep_their_names_and_options():
    network = fdds.network(rules="a = b; b = a")
    assert list(fdds.attractors(network)) == fdds.evaluate("[A for A in attractors(N)]", N=network)
    assert [basin for _, basin, _ in fdds.attractors(network, basins=False)] == [None] * 3


def test_limits_raise_their_own_error_and_lose_nothing(tmp_path):
    fdds.evaluate("let kept = C7")
    fdds.set_limits(timeout=0.1)
    with pytest.raises(fdds.LimitError, match="time limit"):
        fdds.evaluate(ENDLESS)
    os.mkfifo(tmp_path / "silent.d6")
    waiting = fdds.load_all(tmp_path / "silent.d6")
    with pytest.raises(fdds.LimitError, match="time limit"):
        next(waiting)
    with pytest.raises(fdds.Error, match="stopped before its end"):
        next(waiting)
    fdds.set_limits(timeout=0, max_memory=64 * 2**20)
    with pytest.raises(fdds.LimitError, match="memory"):
        fdds.random(10**8, 1)
    assert fdds.evaluate("kept") == C(7)


class Trigger:
    """Stands for standard output, to act at a known point of a call."""

    def __init__(self, action):
        self.write = lambda text: text and action()


def test_ctrl_c_raises_keyboard_interrupt():
    def press_later():
        threading.Timer(0.01, os.kill, [os.getpid(), signal.SIGINT]).start()

    for _ in range(3):
        with pytest.raises(KeyboardInterrupt), contextlib.redirect_stdout(Trigger(press_later)):
            fdds.evaluate("print 1; " + ENDLESS)
    assert C(2) * C(3) == C(6)


def test_an_interrupted_iterator_skips_nothing(monkeypatch):
    def interrupted(handle):
        raise KeyboardInterrupt

    items = fdds.systems(3)
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr("fdds._values.from_handle", interrupted)
        next(items)
    with pytest.raises(fdds.Error, match="stopped before its end"):
        next(items)


def test_a_callback_cannot_reenter():
    with pytest.raises(fdds.Error, match="middle of another call"):
        with contextlib.redirect_stdout(Trigger(lambda: C(2))):
            fdds.evaluate("print 1; " + ENDLESS)


def test_another_thread_can_be_interrupted():
    with concurrent.futures.ThreadPoolExecutor(1) as pool:
        running = pool.submit(fdds.evaluate, ENDLESS)
        while concurrent.futures.wait([running], 0.02).not_done:
            fdds.interrupt()
        assert isinstance(running.exception(), KeyboardInterrupt)


def count_products(states):
    return sum(not fdds.irreducible(system) for system in fdds.systems(states))


def test_threads_share_values_and_iterators():
    shared = fdds.systems(8)
    with concurrent.futures.ThreadPoolExecutor(4) as pool:
        assert list(pool.map(count_products, [8] * 4)) == [44] * 4
        shares = list(pool.map(list, [shared] * 4))
    assert len(set(itertools.chain(*shares))) == sum(map(len, shares)) == 951


def test_deep_recursion_on_a_small_stack_is_a_limit():
    # POSIX cannot tell a stack's size, so the fallback assumes the 512 KiB of a thread on macOS.
    usual = threading.stack_size((512 if os.environ.get("FDDS_PORTABLE") else 256) * 1024)
    try:
        with concurrent.futures.ThreadPoolExecutor(1) as pool:
            deep = pool.submit(fdds.evaluate, "let deep(n) = 1 + deep(n); deep(0)")
            assert isinstance(deep.exception(), fdds.LimitError)
    finally:
        threading.stack_size(usual)


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_processes(method):
    systems = [C(6), fdds.eca(90, 6), fdds.random(30, 1) * C(2)]
    begun = fdds.systems(20)
    first = next(begun)
    with multiprocessing.get_context(method).Pool(2) as pool:
        assert pool.map(fdds.factor, systems) == [fdds.factor(system) for system in systems]
        with pytest.raises(fdds.Error):
            pool.apply(C, [0])
    assert first not in list(itertools.islice(begun, 3000))


@pytest.mark.skipif(
    not shutil.which("dot") or bool(os.environ.get("FDDS_SANITIZED")),
    reason="it needs Graphviz, which cannot start under a preloaded sanitizer",
)
def test_the_example_notebook_runs_in_a_kernel(tmp_path, monkeypatch):
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    monkeypatch.setenv("JUPYTER_RUNTIME_DIR", str(tmp_path))
    examples = ROOT / "scripts" / "examples"
    notebook = nbformat.read(examples / "tour.ipynb", as_version=4)
    manager = nbclient.NotebookClient(notebook).create_kernel_manager()
    manager.transport, manager.ip = "ipc", str(tmp_path / "kernel")
    client = nbclient.NotebookClient(
        notebook, manager, timeout=300, resources={"metadata": {"path": str(examples)}}
    )
    client.execute(cleanup_kc=True)
    shown = [out.get("data", {}) for cell in notebook.cells for out in cell.get("outputs", [])]
    assert "$4C_{1} + C_{3}$" in [data.get("text/latex") for data in shown]
    assert sum("<svg" in data.get("image/svg+xml", "") for data in shown) >= 2
    tables = "".join(data.get("text/html", "") for data in shown)
    assert "86.1%" in tables and "largest basin" in tables and "factor_1" in tables
    assert any(data.get("text/plain", "").startswith("variables   11\n") for data in shown)


def run_python(code):
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, timeout=120)
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_a_worker_starts_beside_a_thread_that_multiplies_matrices():
    assert "True" in run_python("""
import fdds, numpy, threading
def multiply(a=numpy.ones((300, 300))):
    while going:
        a @ a
going = True
thread = threading.Thread(target=multiply)
thread.start()
print(all(fdds.evaluate("3^(11*10^6) > 0") for _ in range(10)))
going = False
""")


def test_small_calls_share_a_worker_which_no_child_or_other_environment_gets(tmp_path):
    worker = pathlib.Path(os.environ["FDDS_BUILD"], "src", "fdds-worker")
    starts, wrapper = tmp_path / "starts", tmp_path / "worker"
    wrapper.write_text(f'#!/bin/sh\necho $$ >>"{starts}"\nexec "{worker}" "$@"\n')
    wrapper.chmod(0o755)
    assert run_python(f"""
import fdds, os
os.environ["FDDS_WORKER"] = "{wrapper}"
def workers_after(calls):
    assert all(fdds.size(fdds.affine([[a, 1], [1, 2]], 7)) == 49 for a in range(calls))
    return open("{starts}").read().split()
few = len(workers_after(50))
assert few < 5
if not os.fork():
    os._exit(len(workers_after(1)) != few + 1)
assert os.wait()[1] == 0
os.environ["TMPDIR"] = "{tmp_path}"
last = workers_after(1)
assert len(last) == few + 2
os.waitid(os.P_PID, int(last[-1]), os.WEXITED | os.WNOWAIT)  # an idle one ends by itself
print(len(workers_after(1)) - few)
""") == "3\n"


@pytest.mark.skipif(not shutil.which("dot"), reason="needs Graphviz")
def test_a_host_that_ignores_its_children_gets_pictures():
    assert "<svg" in run_python("""
import fdds, signal
signal.signal(signal.SIGCHLD, signal.SIG_IGN)
print(fdds.C(3).picture().svg)
""")


@pytest.mark.skipif(bool(os.environ["FDDS_SANITIZED"]), reason="ASan needs all the address space")
@pytest.mark.parametrize("spare", [6, 30, 124])
def test_a_host_that_holds_most_of_its_address_space_is_not_aborted(spare):
    assert "limit\nC6" in run_python(f"""
import fdds, mmap, resource
used = int(open("/proc/self/statm").read().split()[0]) * mmap.PAGESIZE
resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))
held = mmap.mmap(-1, 2**30 - used - {spare} * 2**20)
try:
    fdds.evaluate("size(C(2^(3*10^8)))")
except fdds.LimitError:
    print("limit")
print(fdds.C(2) * fdds.C(3))
""")
