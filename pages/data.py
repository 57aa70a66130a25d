from newsboy.ui.shell import layout

layout.run("data")  # The page is newsboy/ui/data/page.py.
