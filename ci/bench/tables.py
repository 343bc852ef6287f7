"""How time and memory grow with the rows of a table."""

from measure import DIALPROOF, ROOT, Program, scratch

SIZES = (100_000, 1_000_000)


def growth() -> None:
    target = ["--target", str(ROOT / "examples/back-to-back/target.yaml")]
    with scratch() as folder:
        for rows in SIZES:
            with (folder / f"{rows}.csv").open("w") as table:
                table.write("from,dial,to,called\n")
                for row in range(rows):
                    table.write(f"caller,+999{row:09},callee,+999{row:09}\n")
        for command, more in (("check", []), ("run", ["--out", "out"])):
            usages = []
            for rows in SIZES:
                line = [str(DIALPROOF), command, f"{rows}.csv", *target, *more]
                program = Program(line, folder)
                usages.append(usage := program.wait(1200))
                if program.process.returncode != 0:
                    raise RuntimeError(f"{command} failed on {rows} rows")
                print(
                    f"{command}, {rows} rows: {usage.seconds:.2f} s,"
                    f" {usage.megabytes:.0f} MB"
                )
            small, large = usages
            print(
                f"ten times the rows: {large.seconds / small.seconds:.1f} times the time,"
                f" {large.megabytes / small.megabytes:.1f} times the memory"
            )
