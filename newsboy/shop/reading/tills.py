"""The exports that Newsboy knows: the headings that identify each, and how to read it.

To add a till, add its entry here and a few made-up rows in tests/shop/inputs/tills/.
"""

from dataclasses import dataclass

from newsboy.shop.reading.roles import ColumnRole as Role


@dataclass(frozen=True)
class Till:
    """Owners remove columns, so each text lists headings between bars, and the first found counts.

    Case, accents and a currency in brackets do not matter.
    """

    name: str
    # Headings that other files hardly have. Beside the next three, one is enough to know the till.
    signs: str
    date: str
    product: str
    quantity: str
    # A role may come twice, for two columns.
    roles: tuple[tuple[Role, str], ...]
    # Columns that would mislead, if they were read by their usual headings.
    unused: str = ""
    # Prices and costs that are for the whole line, and not for one unit.
    line_totals: str = ""
    # Whether an order's status and store stand only on its first line.
    fills_first_lines: bool = False
    # Whether the product's cell is a list such as "2 x Bun, 1 x Tart", which needs no quantity.
    lists_items: bool = False
    # Set if it writes its dates in the same order in every country.
    day_first: bool | None = None


TILLS = (
    Till(
        "Square",
        signs="Price Point Name|Modifiers Applied|Itemization Type|Device Name|Event Type|"
        "Dining Option|Time Zone|Customer Reference ID",
        date="Date",
        product="Item",
        quantity="Qty|Count",
        roles=(
            (Role.TIME, "Time"),
            (Role.RECEIPT, "Transaction ID"),
            (Role.CODE, "SKU"),
            (Role.VARIANT, "Price Point Name"),
            (Role.STATUS, "Event Type"),
            (Role.STORE, "Location"),
            (Role.UNIT, "Unit"),
            (Role.TAKINGS, "Gross Sales|Product Sales|Net Sales"),
        ),
        unused="Channel",
    ),
    Till(
        "Toast",
        signs="Item Selection Id|Master Id|Check Id|Sent Date|Menu Group|Dining Option|Deferred|"
        "Tax Exempt|Gross Price|Sales Category",
        date="Order Date|Sent Date",
        product="Menu Item",
        quantity="Qty",
        roles=(
            (Role.RECEIPT, "Order Id|Check Id|Order #"),
            (Role.CODE, "Item Id|SKU|PLU"),
            (Role.VOID_FLAG, "Void?"),
            (Role.STORE, "Location"),
            (Role.PRICE, "Gross Price|Net Price"),
        ),
        line_totals="Gross Price|Net Price",
        day_first=False,
    ),
    Till(
        "Loyverse",
        signs="Receipt type|Modifiers applied|Cashier name|POS",
        date="Date",
        product="Item",
        quantity="Quantity",
        roles=(
            (Role.RECEIPT, "Receipt number"),
            (Role.CODE, "SKU"),
            (Role.VARIANT, "Variant"),
            (Role.STATUS, "Receipt type"),
            (Role.STATUS, "Status"),
            (Role.STORE, "Store"),
            (Role.TAKINGS, "Gross sales|Net sales"),
            (Role.COST, "Cost of goods"),
        ),
        line_totals="Cost of goods",
    ),
    Till(
        "Loyverse",
        signs="Tipo de recibo|Modificadores aplicados|Nombre del cajero|TPV|Costo de los bienes",
        date="Fecha",
        product="Artículo",
        quantity="Cantidad",
        roles=(
            (Role.RECEIPT, "Número de recibo"),
            (Role.CODE, "REF"),
            (Role.VARIANT, "Variante"),
            (Role.STATUS, "Tipo de recibo"),
            (Role.STATUS, "Estado"),
            (Role.STORE, "Tienda"),
            (Role.TAKINGS, "Ventas brutas|Ventas netas"),
            (Role.COST, "Costo de los bienes"),
        ),
        line_totals="Costo de los bienes",
    ),
    Till(
        "Zettle",
        signs="Final price|Staff|Cost price",
        date="Date",
        product="Name",
        quantity="Quantity",
        roles=(
            (Role.TIME, "Time"),
            (Role.RECEIPT, "Receipt number"),
            (Role.CODE, "SKU"),
            (Role.VARIANT, "Variant"),
            (Role.UNIT, "Unit"),
            (Role.PRICE, "Price|Final price"),
            (Role.COST, "Cost price"),
        ),
        line_totals="Final price",
    ),
    Till(
        "Zettle",
        signs="Endelig pris|Kvitteringsnummer|Kostpris|Stregkode|Personale",
        date="Dato",
        product="Navn",
        quantity="Antal",
        roles=(
            (Role.TIME, "Tid"),
            (Role.RECEIPT, "Kvitteringsnummer"),
            (Role.CODE, "SKU"),
            (Role.VARIANT, "Variant"),
            (Role.UNIT, "Enhed"),
            (Role.PRICE, "Pris|Endelig pris"),
            (Role.COST, "Kostpris"),
        ),
        line_totals="Endelig pris",
    ),
    Till(
        "Zettle",
        signs="Slutpris|Kvittonummer|Streckkod|Personal",
        date="Datum",
        product="Namn",
        quantity="Antal",
        roles=(
            (Role.TIME, "Tid"),
            (Role.RECEIPT, "Kvittonummer"),
            (Role.CODE, "SKU"),
            (Role.VARIANT, "Variant"),
            (Role.UNIT, "Enhet"),
            (Role.PRICE, "Pris|Slutpris"),
        ),
        line_totals="Slutpris",
    ),
    Till(
        "Moka",
        signs="Collected By|Served By|Sales Type|Event Type|Reason of Refund",
        date="Date",
        product="Items",
        quantity="Quantity",
        roles=(
            (Role.TIME, "Time"),
            (Role.RECEIPT, "Receipt Number"),
            (Role.CODE, "SKU"),
            (Role.VARIANT, "Variant"),
            (Role.STATUS, "Event Type"),
            (Role.STORE, "Outlet"),
            (Role.TAKINGS, "Gross Sales|Net Sales"),
        ),
        unused="Refunds",
    ),
    Till(
        "Shopify",
        signs="Lineitem name",
        date="Created at|Paid at",
        product="Lineitem name",
        quantity="Lineitem quantity",
        roles=(
            (Role.RECEIPT, "Name"),
            (Role.CODE, "Lineitem sku"),
            (Role.STATUS, "Financial Status"),
            (Role.VOID_FLAG, "Cancelled at"),
            (Role.STORE, "Location"),
            (Role.PRICE, "Lineitem price"),
        ),
        unused="Refunded Amount|Lineitem compare at price",
        fills_first_lines=True,
    ),
    Till(
        "WooCommerce",
        signs="Order #|Items sold|N. Revenue|N. Revenue (formatted)|Coupon(s)|Attribution|"
        "Customer type",
        date="Date",
        product="Product(s)",
        quantity="Items sold",
        roles=(
            (Role.RECEIPT, "Order #"),
            (Role.STATUS, "Status"),
            (Role.TAKINGS, "N. Revenue|Net sales"),
        ),
        lists_items=True,
    ),
    Till(
        "Etsy",
        signs="Listing ID|Coupon Details|Order Shipping|Order Sales Tax",
        date="Sale Date",
        product="Item Name",
        quantity="Quantity",
        roles=(
            (Role.RECEIPT, "Order ID"),
            (Role.CODE, "SKU"),
            (Role.VARIANT, "Variations"),
            (Role.PRICE, "Price"),
        ),
        unused="Ship City|Ship Country",
        day_first=False,
    ),
)

# What tills add to a product's name. These hold in any file, as too few headings may be left to
# know its till by. Square writes "Scone (Voided)", and Moka "Full Refund for: 4Z001J - Scone".
VOIDED_NAME = r"(?P<name>.+) (?:\(|- )(?:Void|Voided|Cancell?ed)\)?"
REFUNDED_NAME = r"(?:Full |Partial )?Refund for: \S+ - (?P<name>.+)"
