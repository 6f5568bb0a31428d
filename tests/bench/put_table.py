#!/usr/bin/python3
"""Puts standard input between a benchmark's two marks in docs/performance.md. usage: put_table.py NAME"""

import re
import sys
from pathlib import Path

page = Path(__file__).parents[2] / "docs/performance.md"
table = sys.stdin.read().strip()
text, places = re.subn(rf"(?<=<!-- {sys.argv[1]} -->\n).*?(?=<!-- end -->)",
                       lambda _: f"\n{table}\n\n", page.read_text(), count=1, flags=re.DOTALL)
if not places or not table:
    sys.exit(f"{page} has no place for {sys.argv[1]}, or there is no table.")
page.write_text(text)
