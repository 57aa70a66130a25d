"""How large a shop's files may be, and the work on them."""

from newsboy.common.checking import InputError

MOST_BYTES = 20_000_000
# A workbook is a zip file. This is its size in bytes after unpacking.
MOST_UNPACKED = 150_000_000
# The workbook reader takes 32 bytes for every cell in a sheet's used rectangle, even an empty one.
MOST_SHEET_CELLS = 3_000_000
MOST_PRODUCTS = 20_000
MOST_ROWS = 1_000_000
# A file may have some lines besides its rows of data, for titles, headers and totals.
MOST_LINES = MOST_ROWS + 100
MOST_COLUMNS = 2_000
MOST_VALUES_IN_A_ROW = 100_000
MOST_CELLS = 20_000_000
# Files that are read together.
MOST_FILES = 60
MOST_BYTES_TOGETHER = 30_000_000  # On the page.
# The best-selling products that an order sheet and its workbook hold.
MOST_ON_SHEET = 1000
# The periods that a workbook keeps. The yearly season looks back four years and five weeks.
MOST_PERIODS_KEPT = 1500
# The same times its products, so that more than 200 products keep fewer periods.
MOST_SALES_KEPT = 300_000

# On the page, in bytes: the work on one visitor's files, and on those of all visitors together.
MOST_MEMORY_FOR_ONE = 250_000_000
MOST_MEMORY_FOR_UPLOADS = 330_000_000
# The files themselves may take only this part of it, so that there is always room to read one.
MOST_FILE_BYTES_HELD = 100_000_000
# The processor time for each step from the files to the forecast.
MOST_READING_SECONDS = 20


def too_large(what: str) -> InputError:
    """The error for a file that is over a limit. `what` continues the sentence "The file ..."."""
    return InputError(
        f"The file {what}, which is the limit. Keep only the rows and columns that you need, "
        "and save it as CSV."
    )


def check_rows(count: int, limit: int = MOST_LINES) -> None:
    """Refuse a count above `limit`. The message always names the limit on rows of data."""
    if count > limit:
        raise too_large(f"has more than {MOST_ROWS:,} rows")
