"""What the page's buttons do, and the figures that stay in view while a term is not valid."""

from dataclasses import dataclass, field

from newsboy.analysis.supply_chain import supply_chain
from newsboy.common.formatting import round_down
from newsboy.figures.parts import Spec
from newsboy.links.entry import DemandEntry
from newsboy.ui.state.edits import Edit
from newsboy.ui.state.visit import Visit


@dataclass
class LastFigures:
    by_view: dict[str, dict[str, Spec]] = field(default_factory=dict)


def apply_edit(visit: Visit, edit: Edit) -> None:
    settings, wish = visit.state.chain, edit["value"]
    if wish in ("supplier", "pooling"):
        settings.chain = str(wish)
    elif not visit.is_valid:
        return
    elif wish == "gamma":
        demand = visit.entry.problem.demand
        moments = {"mean": demand.average, "sd": demand.deviation}
        rounded = {key: float(f"{value:.6g}") for key, value in moments.items()}
        visit.enter(visit.entry.changed(demand=DemandEntry.taking("gamma", rounded)))
    else:
        _set_a_term(visit, is_for_supplier=wish == "best_price")


def _set_a_term(visit: Visit, is_for_supplier: bool) -> None:
    settings, problem = visit.state.chain, visit.entry.problem
    chain = supply_chain(problem, *settings.contract_for(problem))
    if is_for_supplier:
        if (price := chain.best_wholesale_price) is not None:
            # Down, as the order may fall by a step just above it.
            visit.change("cost", max(round_down(price, 6), chain.contract.production_cost))
            settings.term, settings.usual = "cost", None
    elif (price := chain.coordinating_buyback_price) is not None:
        settings.buyback_price, settings.term = float(f"{price:.6g}"), "buyback_price"
        visit.refused_texts.pop("buyback_price", None)
    elif (price := chain.coordinating_wholesale_price) is not None:
        visit.change("cost", float(f"{price:.6g}"))
        settings.term, settings.usual = "cost", None
