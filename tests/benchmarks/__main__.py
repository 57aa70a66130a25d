"""Print every measure, or the named parts. Each is a ratio within one run. See docs/speed.md."""

import asyncio
import inspect
import sys

from tests.benchmarks import (
    arriving,
    classroom,
    crowds,
    dashboard,
    drawing,
    homework,
    library,
    sales,
    shop,
    small_host,
    uploads,
)
from tests.benchmarks.report import missed

PARTS = {
    part.__name__: part
    for part in (
        library.solver,
        library.sweeps,
        library.growth,
        homework.homework,
        dashboard.rerun,
        dashboard.chain,
        drawing.drawing,
        crowds.dragging,
        crowds.crowd,
        crowds.dragging_on_a_small_host,
        dashboard.cold,
        dashboard.pages,
        dashboard.rush,
        dashboard.memory,
        classroom.classroom,
        arriving.arriving,
        arriving.arriving_as_on_cloud,
        arriving.full_hall,
        small_host.small_host,
        sales.forecasts,
        sales.weekly,
        shop.following,
        shop.calendar,
        shop.lopsided,
        shop.workbook,
        sales.reading,
        sales.sheet,
        uploads.upload,
        uploads.heavy_files,
        uploads.uploads_at_once,
    )
}

if unknown := set(sys.argv[1:]) - set(PARTS):
    sys.exit(f"There is no part {', '.join(unknown)}. Choose from: {', '.join(PARTS)}.")
for name in sys.argv[1:] or PARTS:
    if inspect.iscoroutine(result := PARTS[name]()):
        asyncio.run(result)
sys.exit(bool(missed))
