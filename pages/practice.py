from newsboy.ui.shell import layout

layout.run("practice")  # The page is newsboy/ui/pages/practice/page.py.
