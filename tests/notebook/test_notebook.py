import ast
import json
import math
import subprocess
import sys
from importlib.resources import files

import plotly.graph_objects as go
from pytest import approx

from tests.helpers.problems import ROOT


def run_cells():
    """The notebook's names, and what each cell shows."""
    names, shown = {}, []
    for cell in json.loads((ROOT / "docs/paper.ipynb").read_text("utf-8"))["cells"]:
        if cell["cell_type"] == "code":
            *statements, last = ast.parse("".join(cell["source"])).body
            exec(compile(ast.Module(statements, []), "cell", "exec"), names)
            shown.append(eval(compile(ast.Expression(last.value), "cell", "eval"), names))
    return names, shown


def test_the_notebook_reproduces_the_paper_and_the_other_ways_to_combine_the_aims():
    names, shown = run_cells()
    results, compared = names["results"], names["compared"]
    assert results["order"].tolist() == approx([15, 3.7702, 5.0015], abs=5e-5)
    assert results["alpha"].round(4).tolist() == [0.91, 0.9413, 0.9999]
    assert compared.quantity.tolist() == approx([3.770, 4.439, 4.391, 3.577], abs=6e-4)
    assert compared.is_efficient.all() and compared.alpha.idxmax() == "max-min"
    assert names["rescaled"].quantity.tolist() == approx([3.447, -21 * math.log(0.8) - 1], abs=6e-4)
    assert names["rescaled"].alpha.tolist() == approx([0.614, 1], abs=6e-4)
    figures = [x for x in shown if isinstance(x, go.Figure)]
    assert [len(list(figure.select_xaxes())) for figure in figures] == [3, 3, 1, 1, 1]


def test_the_import_stays_light_and_no_new_function_loads_streamlit():
    code = """
import gc, sys
import newsboy as nb
def loaded(): print(*sorted({"pandas", "plotly", "streamlit"} & set(sys.modules)))
before = gc.get_threshold()
problem = nb.Problem(20, 10, 15, 25, nb.Exponential(15))
nb.solve(problem)._repr_html_(), nb.link(problem), nb.plot, nb.curves
loaded()
nb.plot(nb.solve(problem)), nb.curves(problem)
loaded()
print(gc.get_threshold() == before, nb.__version__.count("."))
"""
    printed = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True)
    assert printed.splitlines() == ["", "pandas plotly", "True 2"]
    assert files("newsboy").joinpath("py.typed").is_file()
