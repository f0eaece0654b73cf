"""How large a file may be. Each limit is inclusive, and its refusal states it."""

from relresources.messages import Message

MOST_ROWS = 2_000_000
"""Of a log, under its headers; and of a project's history."""
MOST_UNPACKED_BYTES = 2_000_000_000
MOST_PACKING = 200
SMALL_BYTES = 50_000_000
"""Real workbooks unpack to some 5 to 50 times their size. A small one may do as it likes."""
MOST_UNSTORED_CELLS = 20_000_000
"""Cells that a workbook spans without holding them: each costs memory, but no room in the file."""
HEADING_ROWS = 50
"""What a count made before reading allows a sheet for its titles and header."""

TOO_MANY_ROWS = Message("It has more rows than the limit of {most_rows:,}.", most_rows=MOST_ROWS)
