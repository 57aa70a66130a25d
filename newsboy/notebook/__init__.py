"""In: a problem or its results. Out: what the pages show of it, for use without them.

`plots` has the figures, `tables` the curves as data, and `links` the address of the problem. They
use figures/, analysis/ and links/, as the pages do.
"""
