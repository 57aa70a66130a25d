"""In: a problem or its solution. Out: what else can be said about it, as numbers.

curves, efficiency   the aims along the orders, and which orders no other one beats
sweeps, regimes      the answer along one or two inputs, and where its kind changes
rules                other ways to choose an order, and the reorder point
causes, targets      what sets the best-profit order, and which targets would work
simulation           many periods of random demand
"""
