#!/usr/bin/python3
"""Times whole commands, one after another, and prints each beside the first.

usage: commands.py TITLE SOUNDINGS COMMAND [TITLE SOUNDINGS COMMAND ...]
"""

import os
import subprocess
import sys
import tempfile
import time


def measure(command: str) -> tuple[float, float]:
    """The seconds, and the megabytes of its largest process. It runs in a scratch folder."""
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile("w+") as log:
        start = time.perf_counter()
        process = subprocess.Popen(["timeout", "3600", "bash", "-ec", command], cwd=folder, stdout=log, stderr=log)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        if status != 0:
            log.seek(0)
            sys.exit(f"{command} failed:\n{log.read()}")
        return seconds, usage.ru_maxrss / 1024


def main() -> None:
    print("| | time | memory | per sounding | against the first |\n|---|---|---|---|---|")
    first = 0.0
    for title, soundings, command in zip(sys.argv[1::3], sys.argv[2::3], sys.argv[3::3]):
        seconds, megabytes = measure(command)
        each = 1e6 * seconds / float(soundings)
        first = first or each
        print(f"| {title} | {seconds:.1f} s | {megabytes:,.0f} MB | {each:.2f} µs | {each / first:.2f} |", flush=True)


main()
