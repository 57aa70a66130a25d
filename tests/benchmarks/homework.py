"""The largest set of variants, from the problem to each file."""

import time
from dataclasses import replace
from functools import partial

import newsboy as nb
from newsboy.common.limits import MOST_VARIANTS
from newsboy.teaching.exercises.exercise import Exercise
from newsboy.teaching.homework import canvas, moodle, on_paper
from newsboy.teaching.homework.choosing import choose_variants
from newsboy.ui.state.examples import EXAMPLES
from tests.benchmarks.report import report
from tests.helpers.exercises import BOOK, TABLE

WRITERS = {
    "sheets": on_paper.question_sheets,
    "key": partial(on_paper.key_table, link_to=str),
    "Moodle": moodle.moodle_xml,
    "Canvas": canvas.canvas_zip,
}


def timed(work, *arguments):
    start = time.process_time()
    return work(*arguments), time.process_time() - start


def homework():
    aiming = replace(BOOK, target=150_000)
    discounts = {4000: 108, 5000: 105, 6000: 104}
    problems = {name: EXAMPLES[name].entry.problem for name in ("T = 25", "Bakery", "Fashion")} | {
        "a small table": TABLE,
        "a normal demand and a target": aiming,
        "three discounts, a penalty and a fill-rate goal": replace(
            aiming, discounts=discounts, shortage_cost=10, fill_rate_goal=0.95
        ),
    }
    for name, problem in problems.items():
        nb.solve(problem)
        homework, choosing = timed(choose_variants, Exercise(problem), MOST_VARIANTS)
        files = {x: timed(write, homework.variants.items()) for x, write in WRITERS.items()}
        each = (
            f"{x} {seconds:.1f} s, {len(data) / 1e6:.1f} MB" for x, (data, seconds) in files.items()
        )
        slowest = choosing + max(seconds for _, seconds in files.values())
        detail = f"choosing {choosing:.1f} s; {'; '.join(each)}"
        report(f"The slowest file of 300, {name}", slowest, detail, most=10, unit=" s")
