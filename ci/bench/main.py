"""Measures Dialproof beside other tools. docs/performance.md has the method and the results."""

import argparse
import sys
from collections.abc import Callable

import audit
import library
import sip_load
import tables

PARTS: dict[str, Callable[[], None]] = {
    "rate": sip_load.rates,
    "tcp": lambda: sip_load.rates(tcp=True),
    "cost": sip_load.cost,
    "kamailio": sip_load.kamailio,
    "held": sip_load.held,
    "library": library.rate,
    "audit": audit.speed,
    "tables": tables.growth,
    "soak": sip_load.soak,
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="ci/benchmark", description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of: {' '.join(PARTS)}")
    parts = parser.parse_args().parts or list(PARTS)
    if unknown := set(parts) - set(PARTS):
        parser.error(f"unknown part: {' '.join(unknown)}")
    for part in parts:
        print(f"== {part}")
        PARTS[part]()
        sys.stdout.flush()


if __name__ == "__main__":
    main()
