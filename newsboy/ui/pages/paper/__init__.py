"""The paper: its figures and results redrawn."""
