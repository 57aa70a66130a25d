"""How large a file, a simulation, a game and a class room may be."""

from newsboy.inputs import InputError

MOST_BYTES = 20_000_000
MOST_UNPACKED = 150_000_000
# A workbook's reader holds a sheet's whole rectangle, at 32 bytes a cell.
MOST_SHEET_CELLS = 3_000_000
MOST_PRODUCTS = 20_000
MOST_ROWS = 1_000_000
# Titles, headers and totals do not count against the rows of data.
MOST_LINES = MOST_ROWS + 100
MOST_COLUMNS = 2_000
MOST_CELLS = 20_000_000

MOST_TABLE_ROWS = 1000
MOST_PERIODS = 1_000_000
FEWEST_ROUNDS, MOST_ROUNDS = 3, 100
LARGEST_SEED = 999_999_999

MOST_ROOMS, MOST_PLAYERS, LONGEST_NAME, ROOM_DAYS = 500, 300, 24, 7
MOST_ROOM_VALUES = 5000


def too_large(what: str) -> InputError:
    return InputError(
        f"The file {what}, which is the limit. Keep only the rows and columns that you need, "
        "and save it as CSV."
    )


def check_rows(count: int, limit: int = MOST_LINES) -> None:
    if count > limit:
        raise too_large(f"has more than {MOST_ROWS:,} rows")
