import csv
import io

from pytest import approx

import newsboy as nb
from newsboy.ui.explore import downloads
from newsboy.ui.explore.scene import Scene
from newsboy.ui.sensitivity import sweeping
from tests.problems import paper


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text)))


def test_downloads_hold_the_solvers_numbers():
    solution = nb.solve(paper())
    (first, *others) = rows_of(downloads.result_csv(Scene.of(solution), {"price": "20"}))
    assert (float(first["quantity"]), first["price"]) == (solution.order.quantity, "20")
    assert [float(row["alpha"]) for row in (first, *others)] == approx(
        [0.9413, 0.8857, 0.7597], abs=1e-4
    )
    curves = rows_of(downloads.curves_csv(Scene.of(solution)))
    assert max(float(row["alpha"]) for row in curves) == approx(solution.alpha)
    cells = rows_of(sweeping.sweep_csv(nb.sweep(paper(), price=[5, 20], target=[25, 50])))
    assert [(cell["price"], cell["quantity"][:6]) for cell in cells[1:3]] == [
        ("5.0", ""),
        ("20.0", "3.7701"),
    ]
