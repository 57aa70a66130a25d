from newsboy.ui.shell import layout

layout.run("data")  # The page is newsboy/ui/pages/data/page.py.
