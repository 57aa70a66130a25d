from newsboy.ui.shell import layout

layout.run_alone("room", "Class game")  # The page is newsboy/ui/pages/room/page.py.
