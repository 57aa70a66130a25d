from newsboy.ui.shell import layout

layout.run("chain")  # The page is newsboy/ui/pages/chain/page.py.
