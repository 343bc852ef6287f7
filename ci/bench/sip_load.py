"""SIP load, beside SIPp. Both play both legs of INVITE, 180, 200, ACK, BYE and 200."""

import csv
import math
import os
import re
import signal
import statistics
import subprocess
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from measure import ROOT, Program, Usage, await_port, dialproof, free_port, scratch

TRIAL_SECONDS = 5
COST_RATE = 5000
COST_SECONDS = 20
REPEATS = 3
# The peers of examples/back-to-back, and the proxy of relay.cfg.
CALLER, CALLEE, PROXY = 5071, 5072, 5060


@dataclass
class Trial:
    calls: int
    completed: int
    retransmitted: int
    on_time: bool
    cpu: float
    megabytes: float

    def clean(self) -> bool:
        """Every call completed, on time, and at most one in a thousand needed a repeat."""
        return (
            self.completed == self.calls
            and self.on_time
            and self.retransmitted * 1000 <= self.calls
        )


Tool = Callable[[int, int, bool, bool], Trial]


def sipp(rate: int, seconds: int, proxied: bool, tcp: bool = False) -> Trial:
    calls = rate * seconds
    callee, caller = (CALLEE, CALLER) if proxied else (free_port(), free_port())
    common = ["-buff_size", "4000000", "-m", str(calls), "-l", str(calls), "-nostdin"]
    common += ["-i", "127.0.0.1", "-mi", "127.0.0.1", "-ci", "127.0.0.1", "-bind_local"]
    common += ["-t", "t1"] if tcp else []
    with scratch() as folder:
        uas, uac = (scenario(name, proxied, folder) for name in ("uas", "uac"))
        answering = Program(["sipp", *uas, "-p", str(callee), *common], folder)
        await_port(callee, "tcp" if tcp else "udp")
        uac += ["-p", str(caller), "-r", str(rate), "-s", "+441614960123"]
        uac += ["-trace_stat", "-stf", "stat.csv", "-fd", "1"]
        uac += [f"127.0.0.1:{PROXY if proxied else callee}"]
        calling = Program(["sipp", *uac, *common], folder).wait(seconds * 1.5 + 3)
        # The stock callee lingers for four seconds after each call.
        called = answering.wait(5)
        with (folder / "stat.csv").open() as file:
            last = list(csv.DictReader(file, delimiter=";"))[-1]
    return Trial(
        calls,
        int(last["SuccessfulCall(C)"]),
        int(last["Retransmissions(C)"]),
        calling.seconds <= seconds * 1.05 + 0.2,
        calling.cpu + called.cpu,
        calling.megabytes + called.megabytes,
    )


def scenario(name: str, proxied: bool, folder: Path) -> list[str]:
    """SIPp's stock scenario. Through a proxy it is given the route set that it lacks."""
    if not proxied:
        return ["-sn", name]
    dump = subprocess.run(["sipp", "-sd", name], capture_output=True, check=False)
    text = dump.stdout.decode("latin-1")
    text = text.replace("[last_Via:]", "[last_Via:]\n[last_Record-Route:]")
    text = text.replace('response="200" rtd="true"', 'response="200" rrs="true"')
    for method in ("ACK", "BYE"):
        stock = f"{method} sip:[service]@[remote_ip]:[remote_port] SIP/2.0"
        text = text.replace(stock, f"{method} [next_url] SIP/2.0\n[routes]")
    (folder / f"{name}.xml").write_text(text, "latin-1")
    return ["-sf", f"{name}.xml"]


def load(
    flags: str, limit: float, proxied: bool, tcp: bool = False
) -> tuple[dict[str, Any], Usage]:
    with scratch() as folder:
        example = ROOT / "examples/back-to-back"
        text = (example / "target.yaml").read_text()
        if tcp:
            text = text.replace("sip:\n", "sip:\n  transport: tcp\n")
        if proxied:
            text = re.sub(r'send_to: "[^"]*"', f'send_to: "127.0.0.1:{PROXY}"', text)
        target, table = folder / "target.yaml", example / "calls.csv"
        target.write_text(text)
        arguments = ["load", str(table), "--target", str(target), *flags.split()]
        results, usage = dialproof(arguments, limit)
    return results["load"], usage


def ours(rate: int, seconds: int, proxied: bool, tcp: bool = False) -> Trial:
    flags = f"--rate {rate} --duration {seconds}s --timeout 3s"
    figures, usage = load(flags, seconds + 30, proxied, tcp)
    return Trial(
        rate * seconds,
        figures["completed"],
        figures["retransmitted"],
        figures["valid"] and figures["achieved_rate"] >= rate / 1.05,
        usage.cpu,
        usage.megabytes,
    )


def highest_clean_rate(tool: Tool, start: int, proxied: bool, tcp: bool) -> int:
    """Doubles, then bisects to within 5%. A rate gets two tries, since a machine has bad moments."""
    good, bad, rate = 0, math.inf, start
    while bad > good * 1.05 and rate >= 100:
        clean = any(tool(rate, TRIAL_SECONDS, proxied, tcp).clean() for _ in range(2))
        print(f"    {tool.__name__} at {rate}: {'clean' if clean else 'not clean'}")
        good, bad = (rate, bad) if clean else (good, rate)
        rate = rate * 2 if math.isinf(bad) else int((good + bad) / 2)
    return good


def rates(proxied: bool = False, tcp: bool = False) -> None:
    theirs = highest_clean_rate(sipp, 4000, proxied, tcp)
    own = highest_clean_rate(ours, 4000 if proxied else 32000, proxied, tcp)
    ratio = own / theirs if theirs else math.nan
    print(f"highest clean rate: Dialproof {own}, SIPp {theirs}, ratio {ratio:.1f}")


def cost(proxied: bool = False) -> None:
    tools: list[Tool] = [ours, sipp]
    rounds = [
        [tool(COST_RATE, COST_SECONDS, proxied, False) for tool in tools]
        for _ in range(REPEATS)
    ]
    medians = []
    for name, trials in zip(["Dialproof", "SIPp"], zip(*rounds)):
        cpu = statistics.median(trial.cpu for trial in trials)
        megabytes = statistics.median(trial.megabytes for trial in trials)
        completed = [trial.completed for trial in trials]
        print(f"{name}: {cpu:.2f} CPU-s, {megabytes:.1f} MB, completed {completed}")
        medians.append((cpu, megabytes))
    cpu, megabytes = (own / theirs for own, theirs in zip(*medians))
    print(
        f"at {COST_RATE} calls/s: {cpu:.2f} of SIPp's CPU, {megabytes:.2f} of its memory"
    )


@contextmanager
def running_kamailio() -> Iterator[None]:
    script = ROOT / "ci/bench/relay.cfg"
    with scratch() as folder:
        process = subprocess.Popen(
            [
                "kamailio",
                "-DD",
                "-E",
                "-m",
                "2048",
                "-x",
                "tlsf",
                "-Y",
                folder,
                "-f",
                script,
            ],
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )
        try:
            await_port(PROXY)
            time.sleep(0.5)
            yield
        finally:
            os.killpg(process.pid, signal.SIGKILL)
            process.wait()


def kamailio() -> None:
    with running_kamailio():
        cost(proxied=True)
    with running_kamailio():
        rates(proxied=True)
    with running_kamailio():
        figures, _ = load("--find-max --rate 4000 --timeout 4s", 1800, proxied=True)
    search = figures["search"]
    print(
        f"--find-max: {search['max_rate']:.0f} calls/s in {len(search['trials'])} trials,"
        f" limited by {search['limited_by']}"
    )


def held() -> None:
    figures, usage = load("--rate 20000 --calls 100000 --hold 8s", 60, proxied=False)
    print(
        f"{figures['most_open']} calls open at once, {figures['completed']} completed:"
        f" {usage.megabytes:.0f} MB"
    )


def soak() -> None:
    for minutes in (1, 10):
        flags = f"--rate {COST_RATE} --duration {minutes}m"
        figures, usage = load(flags, minutes * 60 + 60, proxied=False)
        print(f"{minutes} min, {figures['completed']} calls: {usage.megabytes:.1f} MB")
