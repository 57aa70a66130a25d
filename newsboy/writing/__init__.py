"""In: rows of values. Out: the text of a CSV file, or the bytes of an .xlsx workbook."""
