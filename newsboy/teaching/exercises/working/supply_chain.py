"""What one firm would earn, and how a retailer and its supplier share less than that."""

from newsboy.analysis.supply_chain import SupplyChain
from newsboy.teaching.exercises.exercise import Exercise
from newsboy.teaching.exercises.working.best_order import in_brief
from newsboy.teaching.exercises.working.tex import equation, fraction, operand, tex, times, word


def working(exercise: Exercise) -> list[str]:
    chain = exercise.chain
    lines = [
        "**One firm** pays the production cost for each unit.",
        *in_brief(Exercise(chain.integrated.problem), r"Q_{\text{firm}}"),
        f"**The retailer** pays the wholesale price.{_what_the_contract_changes(chain)}",
        *in_brief(Exercise(chain.retailer.problem), r"Q_{\text{retailer}}"),
        *_supplier(chain),
    ]
    if chain.efficiency is not None:
        together = f"{tex(chain.retailer_profit)} + {operand(chain.supplier_profit)}"
        share = fraction(together, chain.integrated.order.expected_profit)
        lines.append(equation(word("efficiency"), share, chain.efficiency))
    if (price := chain.coordinating_buyback_price) is not None:
        own, whole = chain.retailer.problem.profit, chain.integrated.problem.profit
        ratio = fraction(whole.overage, whole.underage)
        lines += [
            "**A buyback** at $b$ makes the retailer's overage cost the wholesale price less $b$. "
            "It coordinates if that is to its underage cost as one firm's overage is to its own.",
            equation("b", rf"{tex(chain.problem.cost)} - {tex(own.underage)} \cdot {ratio}", price),
        ]
    return lines


def _what_the_contract_changes(chain: SupplyChain) -> str:
    _, buyback, share = chain.contract
    text = f" Its own part of the price is ${tex(chain.retailer.problem.price)}$." if share else ""
    return text if buyback is None else f"{text} The buyback price is its salvage value."


def _supplier(chain: SupplyChain) -> list[str]:
    """From its payments."""
    (making, buyback, share), problem, order = chain.contract, chain.problem, chain.retailer.order
    _, leftovers, _ = problem.objectives.expected_units(order.quantity)
    sales = problem.objectives.fill_rate(order.quantity) * problem.demand.average
    margin = f"({tex(problem.objectives.at(order.quantity).cost)} - {tex(making)})"
    terms = {"its margin on the order": rf"{margin} \cdot {tex(order.quantity)}"}
    if share:
        terms["plus its share of the sales"] = f"+ {times(share * problem.price, sales)}"
    if buyback is not None:
        each = f"({tex(buyback)} + {operand(problem.surplus_cost)})"
        terms["less what each leftover costs it"] = rf"- {each} \cdot {tex(leftovers)}"
    return [
        f"**The supplier** earns {', '.join(terms)}.",
        equation(word("supplier"), " ".join(terms.values()), chain.supplier_profit),
    ]
