from newsboy.ui.shell import layout

layout.run("simulate")  # The page is newsboy/ui/pages/simulate/page.py.
