from newsboy.ui.shell import layout

layout.run("explore")  # The page is newsboy/ui/explore/page.py.
