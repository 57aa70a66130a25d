"""The names in a shop's workbook. workbook.py reads it, and orders/workbook.py writes it."""

# Raise it when an older release could no longer read a workbook whole.
VERSION = 2

# The sheets, in order.
ORDERS = "Orders"
PRODUCTS = "Products"
SOLD = "Sold"
MADE = "Made"
CALENDAR = "Calendar"
FORECAST = "Forecast"
ABOUT = "Newsboy"
# Each sheet is also known by the words with which a cell near its top begins. They are part of the
# format, so they must not follow a change of wording.
OPENING_WORDS = {
    ORDERS: "Orders for ",
    PRODUCTS: "Change any of these.",
    SOLD: "What was sold on each open day.",
    MADE: "What was ordered or made.",
    CALENDAR: "Add a row for days ahead:",
    FORECAST: "Why each order is what it is.",
    ABOUT: "Format version",
}

# The first heading of a table by product, and of one by period with and without dates.
PRODUCT = "Product"
DATE = "Date"
STEP = "Period"
# On the sheet Products: which variation of its item a product is.
VARIATION = "Variation"
# On the sheet Orders, beside a product that has a row of packs under it.
UNITS = "units"
# On the sheet Forecast: the order that Newsboy suggests, the owner's own in its place, and
# whichever of the two was printed. A change to either shows against the third.
ORDER = "Order"
OWN_ORDER = "Your order"
PRINTED = "As printed"

# What a row of the calendar can say of its dates.
CLOSED = "closed"
OPEN = "open"
PROMOTION = "promotion"
PART_DAY = "part of a day"
CALENDAR_HEADINGS = ("What", "From", "To", "Product")

# The labels of the settings on the last sheet.
FORMAT_VERSION = "Format version"
REGION = "Region"
ANSWERS = "How exports are read"
STORE = "Store"
LAST_MINUTE = "Where the last export ended"
