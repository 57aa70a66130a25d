"""A problem as keys and values, which is how links, class rooms and the sidebar hold it.

entry           the problem as it was entered, which need not be valid
distributions   the demands that have a key
query           an entry as the query of a link. `pairs` has the text of its discounts

ui/state/link.py reads a link, and adds the settings of the pages.
"""
