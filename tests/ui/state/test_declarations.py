"""One declaration is all that the pages need of a new input."""

from dataclasses import MISSING, dataclass, fields, make_dataclass, replace

import pytest

import newsboy as nb
from newsboy.links import entry
from newsboy.links.distributions import DISTRIBUTIONS, Distribution
from newsboy.model.inputs import INPUTS, Input, Section, Unit, by_key
from newsboy.ui.classroom.problem_json import entry_as_json, entry_from_json
from tests.helpers import app as pages
from tests.helpers.app import choose, downloads, enter, link_of, open_app, widget

LINK = "price=20&cost=10&surplus_cost=15&target=25&demand=exponential&mean=15&lead_time=3"


@dataclass(frozen=True)
class ProblemWithLeadTime(nb.Problem):
    lead_time: float | None = None
    numbers = (*nb.Problem.numbers, "lead_time")
    optional = (*nb.Problem.optional, "lead_time")


@pytest.fixture
def made_up_input(monkeypatch):
    """The library is given the argument, and the interface nothing but this declaration."""
    monkeypatch.setattr(entry, "Problem", ProblemWithLeadTime)
    declared = Input(
        "lead_time",
        "Lead time",
        "",
        Unit.GOODS,
        Section.BUYING,
        default=None,
        when_empty="None",
    )
    monkeypatch.setitem(INPUTS, "lead_time", declared)


def with_options_open(app):
    app.session_state["options"] = True
    return pages.settle(app)


@pytest.mark.usefixtures("made_up_input")
def test_a_made_up_input_survives_a_link_an_edit_and_each_switch_of_cost_form():
    app = with_options_open(open_app(LINK))
    assert not app.warning and pages.fields(app)["lead_time"]["text"] == "3"
    assert app.sidebar.expander[0].label == "More options: lead time"
    enter(app, "lead_time", "4,5")
    for days, cost_form in enumerate(("Salvage", "Under/over", "Surplus cost"), start=5):
        enter(with_options_open(app), "lead_time", str(days))
        assert link_of(choose(app, "costs", cost_form))["lead_time"] == str(days)
        visit = app.session_state["visit"]
        assert visit.entry.problem.lead_time == days
        assert entry_from_json(entry_as_json(visit.entry)) == visit.entry
    assert "lead_time" not in link_of(enter(with_options_open(app), "lead_time", ""))


@pytest.mark.usefixtures("made_up_input")
def test_a_made_up_input_is_swept_and_exported():
    assert "Lead time" in widget(open_app(LINK, "sensitivity"), "x").options
    assert downloads(f"{LINK}&x=lead_time", "sensitivity")["newsboy-sweep.csv"][:10] == "lead_time,"
    without, with_it = (
        downloads(query)["newsboy-result.csv"].splitlines()[0]
        for query in (LINK.removesuffix("&lead_time=3"), LINK)
    )
    assert set(with_it.split(",")) - set(without.split(",")) == {"lead_time"}


@pytest.mark.parametrize("taker", [nb.Problem, *(d.demand_class for d in DISTRIBUTIONS.values())])
def test_each_argument_of_the_library_is_declared_with_its_default(taker):
    for argument in (each for each in fields(taker) if each.name != "cost_form"):
        if argument.name != "demand" and argument.default is not MISSING:
            assert INPUTS[argument.name].default == argument.default
        else:
            assert argument.name in {"demand", *INPUTS}


def test_a_second_input_with_the_same_key_is_refused():
    second = replace(INPUTS["mean"], key="scale")
    with pytest.raises(ValueError, match="Two inputs have the key 'scale'"):
        by_key([*INPUTS.values(), second])


@pytest.mark.parametrize("parameter", ["scale", "undeclared"])
def test_a_distributions_parameter_must_be_declared_as_one(parameter):
    weibull = make_dataclass("Weibull", [parameter])
    with pytest.raises(ValueError, match=f"Weibull has a parameter '{parameter}'"):
        Distribution(weibull, "Weibull", "", dict)
