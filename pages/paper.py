from newsboy.ui.shell import layout

layout.run("paper")  # The page is newsboy/ui/pages/paper/page.py.
