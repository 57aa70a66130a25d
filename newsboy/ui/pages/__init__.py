"""A folder for each page, named as in its address. Each has a `page.py` with `draw(visit)`."""
