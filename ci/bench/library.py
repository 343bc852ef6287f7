"""The C interface, beside a plain loop over the same function."""

import os
import subprocess

from measure import ROOT, dialproof, scratch

TARGET = "library: {path: trivial.so, peers: {in: {}, out: {}}}\n"
TABLE = "from,dial,to,called\nin,+441614960{000..999},out,+441614960{000..999}\n"


def rate() -> None:
    cores = os.sched_getaffinity(0)
    for allowed in ({min(cores)}, cores):
        os.sched_setaffinity(0, allowed)
        print(f"{len(allowed)} of {len(cores)} cores, {measure_worker()}")


def measure_worker() -> str:
    with scratch() as folder:
        source = ROOT / "ci/bench/trivial.c"
        build = ["cc", "-O2", "-I", str(ROOT / "harness/include"), str(source), "-o"]
        for flags in (["trivial.so", "-shared", "-fPIC"], ["loop", "-DLOOP"]):
            subprocess.run([*build, *flags], cwd=folder, check=True)
        (folder / "target.yaml").write_text(TARGET)
        (folder / "calls.csv").write_text(TABLE)
        plain = float(subprocess.check_output([folder / "loop"]))
        files = [str(folder / "calls.csv"), "--target", str(folder / "target.yaml")]
        search = ["--find-max", "--quick", "--rate", "250000", "--threads", "1"]
        results, _ = dialproof(["load", *files, *search], 300)
        fuzzed, _ = dialproof(["fuzz", *files, "--seed", "1", "--duration", "5s"], 60)
    load = results["load"]
    own = load["search"]["max_rate"]
    return (
        f"one worker: {own:.0f} checked calls/s, {load['call_ns']['p50']:.0f} ns a call;"
        f" plain loop: {plain:.0f}; ratio 1 to {plain / own:.0f};"
        f" fuzz: {fuzzed['fuzz']['per_second']:.0f} inputs/s,"
        f" {fuzzed['fuzz']['per_second'] / own:.2f} of load"
    )
