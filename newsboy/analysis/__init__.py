"""Work built on the solver: curves, simulation and hints for the target."""
