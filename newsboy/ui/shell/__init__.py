"""What the pages share: the frame, the sidebar, widgets and the wording of an answer."""
