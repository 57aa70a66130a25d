"""Explore: the answer, the paper's three figures, and the trade-off behind them."""
