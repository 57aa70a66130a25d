"""What the pages share: the frame, the sidebar, the link, and the wording of results."""
