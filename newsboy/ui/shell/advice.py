"""What to order, in one short sentence of Markdown."""

from decimal import Decimal

from newsboy.analysis.causes import cause_of_best_profit
from newsboy.common.formatting import amount, in_full, listed, number, percent
from newsboy.model.order_text import order_text
from newsboy.model.solution import Solution, expects_avoidable_loss, has_slim_chance
from newsboy.model.solver.no_order import best_placed_order
from newsboy.ui.shell.wording import level_to_lower, units


def advice(solution: Solution) -> str:
    """What to order, and why. A loss that could be avoided is said first."""
    order, goal = solution.order, solution.problem.fill_rate_goal
    sentences = [_what_to_order(solution), _reason(solution)]
    if expects_avoidable_loss(solution) and solution.problem.has_prices:
        loss = f"The compromise expects a loss of {amount(-order.expected_profit)}"
        sentences.insert(0, _warning(f"{loss}, which the best on average avoids."))
    if goal and order.fill_rate < goal * (1 - 1e-9):
        sentences.append(f"It misses the fill-rate goal of {in_full(100 * goal)}%.")
    # Where the target is unreachable, the reason has said all that a warning would.
    if has_slim_chance(order) and solution.status != "unreachable":
        sentences.append(_warning("Its chance of the target is under 1%."))
    return " ".join(sentences)


def _warning(text: str) -> str:
    return f":orange-background[**Take care.** {text}]"


def _what_to_order(solution: Solution) -> str:
    problem, order = solution.problem, solution.order
    text = f"Order {units(problem, order)}" if order.quantity else "Order nothing"
    if not problem.starting_stock:
        return f"**{text}.**"
    shown = float(_as_read(order_text(problem.objectives, order.quantity)))
    ending = "to bring your stock to" if order.quantity else "and keep your stock of"
    return f"**{text}, {ending} {in_full(problem.objectives.stock(shown))}.**"


def _reason(solution: Solution) -> str:
    problem, is_best = solution.problem, "is best on average"
    match solution.status:
        case "no_order":
            return _why_no_order(solution)
        case "profit_only":
            return _against_the_ratio(solution)
        case "unreachable":
            name = "allowed order" if problem.allowed_orders.is_restricted else "order"
            return f"No {name} has a chance of the target, and this one {is_best}."
        case "no_compromise":
            return (
                f"No compromise works, and this order {is_best}. {level_to_lower(solution)}".strip()
            )
    if solution.order.quantity == solution.best_profit.quantity:
        return f"It {is_best}, and no other order is a better compromise."
    return _against_the_best_on_average(solution)


def _why_no_order(solution: Solution) -> str:
    problem = solution.problem
    if not (placed := best_placed_order(problem)).quantity:
        return "Your limits allow no other order."
    within = " within your limits" if problem.is_limited else ""
    return (
        f"That expects {amount(solution.order.expected_profit)}. After the fixed cost, the best "
        f"purchase{within} ({units(problem, placed)}) expects {amount(placed.expected_profit)}."
    )


def _against_the_ratio(solution: Solution) -> str:
    problem, order, objectives = solution.problem, solution.order, solution.problem.objectives
    stock = "Your stock" if problem.starting_stock else "An empty shelf"
    by_cause = {
        "fixed_cost": f"No order would gain its fixed cost of {in_full(problem.fixed_cost)}.",
        "discount": "That is just enough for a discount.",
        "covered": f"{stock} already covers demand as often as the critical ratio asks.",
        "limit": "Your limit allows no order nearer to the critical ratio.",
    }
    if reason := by_cause.get(cause_of_best_profit(solution)):
        return reason
    if percent(order.in_stock_probability) == percent(objectives.at(order.quantity).critical_ratio):
        return "That covers demand just as often as the critical ratio asks."
    if objectives.critical_order(order.quantity) == order.quantity:
        return "It is the smallest order that reaches the critical ratio."
    return "It is the better of the two orders nearest to the critical ratio."


def _against_the_best_on_average(solution: Solution) -> str:
    """Each difference is that of the two numbers as they are shown, unless those are the same."""
    problem, order, best = solution.problem, solution.order, solution.best_profit
    shares = {"chance": (best.target_probability, order.target_probability)}
    if problem.fill_rate_goal:
        shares["fill rate"] = best.fill_rate, order.fill_rate
    gains = [_in_points(old, new, name) for name, (old, new) in shares.items() if old is not None]
    gains.sort(key=lambda text: " more " not in text)
    measure = "expected_profit" if problem.has_prices else "expected_mismatch_cost"
    old, new = getattr(best, measure), getattr(order, measure)
    as_shown = abs(_as_read(amount(old)) - _as_read(amount(new)))
    loss = f"{as_shown:,f}".removesuffix(".00") if as_shown else amount(abs(old - new))
    if not problem.has_prices:
        return f"Against the lowest cost, you pay {loss} more for {listed(gains)}."
    return f"Against the best on average, you give up {loss} of profit for {listed(gains)}."


def _in_points(old: float, new: float | None, name: str) -> str:
    before, after = 100 * max(old, 0), 100 * max(new or 0, 0)
    change = round(after, 1) - round(before, 1)
    size = number(abs(change), 4) if change else number(abs(after - before), 1)
    if abs(after - before) < 1e-6:
        return f"the same {name}"
    return f"{size} point{'' if size == '1' else 's'} {'more' if after > before else 'less'} {name}"


def _as_read(text: str) -> Decimal:
    return Decimal(text.replace(",", "").replace("−", "-"))
