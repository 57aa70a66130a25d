"""Reading, fitting and back-testing a sales history."""
