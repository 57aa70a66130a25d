"""A class on Explore's sliders, over the real websocket."""

import asyncio
import random
import time
from contextlib import AsyncExitStack, nullcontext
from statistics import mean, quantiles
from urllib.parse import urlencode

from newsboy.links.query import write_problem
from newsboy.ui.state.examples import FIRST_VISIT
from tests.benchmarks.dashboard import TARGET, move, ms, serve_bare, typical
from tests.benchmarks.report import report
from tests.benchmarks.small_host import SHARE, throttled
from tests.helpers.server import serve, visit

SECONDS = 40
# How long the pointer is on a slider before the press.
HOVER = 0.3
# The target's values, as the browser ranks them.
STEPS = [n / 2 for n in sorted(range(-80, 270), key=lambda n: abs(n - 50) / (n & -n or 16))]


class Student:
    """Asks for frames much as components/browser/frames.js does."""

    def __init__(self, visitor, seat):
        self.visitor, self.frames, self.next_wish = visitor, {}, 0
        # A seat has the same pauses on each server, so that none gets the luckier crowd.
        self.chance, self.waits, self.frames_in_hand = random.Random(seat), [], []

    async def use_the_slider(self, seconds, frames_wanted):
        release, self.frames = time.monotonic() + seconds, {}  # Each drag needs new frames.
        wishing = asyncio.create_task(self.wish_until(release, STEPS[:frames_wanted]))
        await asyncio.sleep(seconds)
        self.frames_in_hand.append(len(self.frames))
        was_wishing, answered = not wishing.done(), asyncio.create_task(move(self.visitor))
        if was_wishing and await wishing:  # Streamlit has joined the two into one run.
            answered.cancel()
        await asyncio.wait([answered])
        self.waits.append(time.monotonic() - release)

    async def wish_until(self, release, wanted):
        """Whether the last wish's run has answered an edit too."""
        while (
            self.visitor.frames and (due := max(self.next_wish, time.monotonic())) < release - 0.02
        ):
            if not (values := [x for x in wanted if x not in self.frames]):
                break
            await asyncio.sleep(due - time.monotonic())
            reply, frames = await self.visitor.wish(TARGET, values[:64])
            self.frames |= frames
            self.next_wish = time.monotonic() + reply["pause"]
            if self.visitor.components("figures"):
                return True
        return False

    async def drag(self):
        """For one second in every five."""
        end = time.monotonic() + SECONDS
        await asyncio.sleep(self.chance.uniform(0, 5))
        while (start := time.monotonic()) < end:
            await self.use_the_slider(HOVER + 1, frames_wanted=130)
            await asyncio.sleep(start + 5 - time.monotonic())

    async def nudge(self):
        """Every one to five seconds."""
        end = time.monotonic() + SECONDS
        while time.monotonic() < end:
            await asyncio.sleep(self.chance.uniform(1, 5) - HOVER)
            await self.use_the_slider(HOVER, frames_wanted=45)


async def in_class(act, count, start_server=serve, has_one_link=True, limit=nullcontext):
    """The p95 from a release to its answer, the median alone, and the frames for each drag."""
    with start_server() as server:
        async with AsyncExitStack() as stack:
            students = []
            for seat in range(count):
                entry = FIRST_VISIT if has_one_link else FIRST_VISIT.changed(mean=15 + seat / 100)
                arrival = visit(server, query=urlencode(write_problem(entry)))
                students.append(Student(await stack.enter_async_context(arrival), seat))
            await typical(students[0].visitor, 20)
            alone = await typical(students[0].visitor, 100)
            with limit(server):
                await asyncio.gather(*map(act, students))
    slow = quantiles([seconds for each in students for seconds in each.waits], n=20)[-1]
    return slow, alone, mean(count for each in students for count in each.frames_in_hand)


async def dragging():
    for name, has_one_link in (("one link", True), ("40 problems", False)):
        slow, alone, frames = await in_class(Student.drag, 40, has_one_link=has_one_link)
        detail = f"{ms(slow)} against {ms(alone)} alone; {frames:.0f} frames a drag"
        report(f"p95 from release, 40 on {name}", slow / alone, detail, most=4, aim=2)


async def crowd():
    slow, alone, _ = await in_class(Student.nudge, 40)
    report("p95 with 40 visitors", slow / alone, f"{ms(slow)} against {ms(alone)} alone", most=10)
    ours, bare = [(await in_class(Student.nudge, 100, start))[0] for start in (serve, serve_bare)]
    detail = f"{ms(ours)} against the bare page's {ms(bare)}"
    report("p95 with 100 visitors", ours / bare, detail, most=0.29, aim=0.15)


async def dragging_on_a_small_host():
    for count in (10, 20, 30):
        slow, _, frames = await in_class(Student.drag, count, limit=throttled)
        detail = f"on {SHARE} of a core; {frames:.0f} frames a drag"
        report(f"p95 from release, {count} dragging", slow, detail, unit=" s")
