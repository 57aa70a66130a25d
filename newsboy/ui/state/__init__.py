"""What a visitor has entered, and the link that holds it. Nothing here knows Streamlit.

Start at `visit`. Its `link` has the problem and each page's `settings`. The browser's `edits`
change those by way of the `editor`, once `typed` has read their numbers.
"""
