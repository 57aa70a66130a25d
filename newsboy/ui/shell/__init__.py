"""What the pages share: the layout, the sidebar, widgets and the wording of an answer."""
