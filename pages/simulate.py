from newsboy.ui.shell import layout

layout.run("simulate")  # The page is newsboy/ui/simulate/page.py.
