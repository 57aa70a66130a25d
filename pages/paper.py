from newsboy.ui.shell import layout

layout.run("paper")  # The page is newsboy/ui/paper/page.py.
