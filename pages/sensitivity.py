from newsboy.ui.shell import layout

layout.run("sensitivity")  # The page is newsboy/ui/pages/sensitivity/page.py.
