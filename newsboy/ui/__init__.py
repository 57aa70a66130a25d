"""The dashboard: a folder for each page, on a shell that they share."""
