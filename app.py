from newsboy.ui.shell import layout

layout.run("explore")  # The page is newsboy/ui/pages/explore/page.py.
