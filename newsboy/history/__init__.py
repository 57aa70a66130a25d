"""From a table to past demand, and on to a fit and a back-test."""
