"""Explore: the answer, the paper's three figures, and the trade-off behind them.

- `top` is the first screen. It is drawn from a `view`, as is each frame of a drag: the `headline`,
  the three `answers`, and a figure under each. `prediction` is for while the answer is hidden.
- `asking` puts the question to a class room, and brings its guesses back.
- `details` is all that stands under it, with the `comparison` table and the `downloads`.
- `tools` are the lecturer's buttons, and `pinning` words the comparison with a pinned problem.
"""
