"""Your data: from a sales spreadsheet to an order."""
