"""Shows that reading is linear: the command on 10 MB and on 100 MB of a polynomial that cancels."""

import tempfile

from families import generate
from measure import PROGRAM, fastest, heading, row


def main() -> None:
    variables, characteristic, first, *_ = generate("quadrics16", 32003).splitlines()
    polynomial = first.rstrip(",")
    piece = f"+{polynomial}-{polynomial.replace('+', '-')}\n"
    heading("Input", "Seconds", "MB/s", "Peak MiB")
    for megabytes in (10, 100):
        with tempfile.NamedTemporaryFile("w") as file:
            file.write(f"{variables}\n{characteristic}\n")
            file.writelines(piece for _ in range(megabytes * 10**6 // len(piece)))
            file.flush()
            if run := fastest([PROGRAM, file.name], limit=60):
                row(
                    f"{megabytes} MB",
                    f"{run.seconds:.2f}",
                    f"{megabytes / run.seconds:.0f}",
                    f"{run.mebibytes:.0f}",
                )


if __name__ == "__main__":
    main()
