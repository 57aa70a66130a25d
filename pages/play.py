from newsboy.ui.shell import layout

layout.run("play")  # The page is newsboy/ui/pages/play/page.py.
