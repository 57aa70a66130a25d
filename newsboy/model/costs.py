"""The three ways to state the costs, and the conversions between them."""

from collections.abc import Mapping
from typing import Any, Literal, NamedTuple, Self, TypeAlias

from newsboy.common.numeric import decimal_sum

# With a surplus cost, with a salvage value, or as underage and overage.
CostForm: TypeAlias = Literal["surplus", "salvage", "mismatch"]
# The keys that the other two forms add, each with the key of the paper's form that it sets.
RESTATED = {
    "salvage_value": "surplus_cost",
    "underage_cost": "price",
    "overage_cost": "surplus_cost",
}


class Costs(NamedTuple):
    """The costs in the paper's form. In a sweep, they may be arrays."""

    price: float
    cost: float
    surplus_cost: float

    @classmethod
    def of(cls, stated: Mapping[str, Any]) -> Self:
        """From the keys of any one form. Underage and overage imply no cost, so it may be 0.

        >>> Costs.of({"underage_cost": 3.1, "overage_cost": 1.1, "cost": 1.4})
        Costs(price=4.5, cost=1.4, surplus_cost=-0.3)
        """
        values = {"cost": 0.0, "surplus_cost": 0.0, **stated}
        values |= in_papers_form(values, values["cost"], values.get("shortage_cost", 0.0))
        return cls(values["price"], values["cost"], values["surplus_cost"])

    def in_every_form(self, shortage_cost: float = 0.0) -> dict[str, float]:
        """v = −H, the underage cost R − C + S, and the overage cost C + H."""
        return {
            **self._asdict(),
            "salvage_value": 0.0 - self.surplus_cost,
            "underage_cost": decimal_sum(decimal_sum(self.price, -self.cost), shortage_cost),
            "overage_cost": decimal_sum(self.cost, self.surplus_cost),
        }


def in_papers_form(
    stated: Mapping[str, Any], cost: Any = 0.0, shortage_cost: Any = 0.0
) -> dict[str, Any]:
    """The price and the surplus cost that any `RESTATED` keys among the `stated` ones come to."""
    found = {}
    if "salvage_value" in stated:
        found["surplus_cost"] = 0.0 - stated["salvage_value"]
    if "overage_cost" in stated:
        found["surplus_cost"] = decimal_sum(stated["overage_cost"], -cost)
    if "underage_cost" in stated:
        found["price"] = decimal_sum(stated["underage_cost"], decimal_sum(cost, -shortage_cost))
    return found
