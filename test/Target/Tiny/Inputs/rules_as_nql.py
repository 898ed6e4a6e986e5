"""Spells the table in a file from --emit=coq as NQL."""

import re
import sys

RULE = r"\(_(.), (.), +(\d+)\)"
rows = re.findall(rf"\({RULE}, {RULE}\)[; ] \(\* \d+ (\S+) \*\)", sys.stdin.read())
names = [row[6] for row in rows] + ["HALT"]
for row in rows:
    print(row[6], "=", *row[0:2], names[int(row[2])], *row[3:5], names[int(row[5])])
