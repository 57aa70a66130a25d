"""The paper: its figures and results redrawn, and a worked solution of the current problem."""
