"""In: a problem or its results. Out: what the pages show of it, for use without them.

`plots` has the figures, `tables` the curves as data, and `links` the address of the problem. They
call the pages' own code, but none of it that knows Streamlit.
"""
