"""In: a problem or its solution. Out: curves, simulations, target hints and other rules' orders."""
