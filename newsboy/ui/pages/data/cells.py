"""A table of boxes, such as the prices. The browser keeps what is typed in it."""

from collections.abc import Sequence

from newsboy.ui import components
from newsboy.ui.components import InputRow
from newsboy.ui.pages.data.state import upload_of
from newsboy.ui.shell.widgets import refuse_downloads
from newsboy.ui.state.visit import Visit


def input_table(
    visit: Visit,
    key: str,
    label: str,
    head: Sequence[str],
    rows: Sequence[InputRow],
    width: int | None = None,
) -> None:
    for row in rows:
        for cell in row.cells:
            if cell.is_wrong and cell.is_typed:
                refuse_downloads(visit, cell.label)
    components.input_table(key, label, head, rows, width, upload_of(visit).has_kept_cells)
