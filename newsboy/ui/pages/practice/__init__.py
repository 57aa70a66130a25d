"""The sidebar's problem as an exercise, with marking, its working, and homework."""
