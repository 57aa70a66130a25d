"""The names in a shop's workbook. workbook.py reads it, and shop/workbook.py writes it."""

# Raise it when an older release could no longer read a workbook whole.
VERSION = 1

# The sheets, in order.
ORDERS = "Orders"
PRODUCTS = "Products"
SOLD = "Sold"
MADE = "Made"
CALENDAR = "Calendar"
FORECAST = "Forecast"
ABOUT = "Newsboy"

# The first heading of a table by product, and of one by period with and without dates.
PRODUCT = "Product"
DATE = "Date"
STEP = "Period"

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
