"""A shop's week: its prices, its calendar, the order sheet, its back-test and its workbook."""
