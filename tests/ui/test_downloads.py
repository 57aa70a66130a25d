import csv
import io
from unittest.mock import patch

import pytest
from pytest import approx

import newsboy as nb
from newsboy.figures.scene import Scene
from newsboy.ui.pages.explore import downloads
from newsboy.ui.pages.sensitivity import sweeping
from tests.helpers.app import components, download_all, metrics, open_app
from tests.helpers.app import downloads as files
from tests.helpers.problems import paper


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


@pytest.mark.parametrize(
    ("query", "alpha"),
    [("order=3.77", 0.9413), ("order=3.77&max_order=3", 0), ("order=3.77&min_order=4", 0)],
)
def test_an_own_orders_alpha_is_the_same_in_the_file_as_on_the_screen(query, alpha):
    own = rows_of(files(query)["newsboy-result.csv"])[-1]
    assert (own["order"], float(own["alpha"])) == ("Your order", approx(alpha, abs=1e-4))
    assert metrics(open_app(query), is_own=True)["α"] == f"{alpha:.4f}"


def test_a_file_that_cannot_be_made_says_so_and_leaves_the_page_working():
    app = open_app()
    with patch.object(downloads, "curves_csv", side_effect=ZeroDivisionError):
        assert list(download_all(app)) == ["newsboy-result.csv"]
    (delivery,) = (data for data in components(app) if data["view"] == "delivery")
    assert "could not be made" in delivery["answers"][1]["refusal"]
    assert len(download_all(app)) == 2
