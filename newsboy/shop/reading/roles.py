"""What a column can be for, besides the date, the product and the quantity."""

from enum import StrEnum, auto


class ColumnRole(StrEnum):
    """A workbook stores the owner's roles by these names in lower case, so none may change."""

    TIME = auto()
    RECEIPT = auto()
    CODE = auto()  # Stays the same when a product is renamed.
    STORE = auto()  # Rows are added up across its values.
    VARIANT = auto()  # Each of an item's variations is a product.
    STATUS = auto()
    VOID_FLAG = auto()
    RETURN_FLAG = auto()
    REFUNDS = auto()  # An amount that was voided or refunded, beside the quantity.
    UNIT = auto()  # Such as g or kg.
    PRICE = auto()
    COST = auto()
    TARGET = auto()
    TAKINGS = auto()
    MADE = auto()
    LEFT_OVER = auto()
    SOLD_OUT = auto()
    PROMOTION = auto()
    ANSWERED = auto()  # It is in `where`, `ignore`, `voids` or `returns`.
    UNUSED = auto()
