"""Getting into a class room, and ordering there."""

import re

from playwright.sync_api import expect

from tests.browser.driving import box

PHONE = {"width": 390, "height": 844, "has_touch": True}


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def sees(page, text):
    expect(page.get_by_text(text).first).to_be_visible(timeout=90_000)


def host_a_game(open_page, address):
    host = open_page(address, color_scheme="dark")
    button(host, re.compile("Host a class game")).dblclick()
    sees(host, "Nobody here yet")
    # The address holds a ticket until the room knows its host. Tests take it for the class's link.
    expect(host).to_have_url(re.compile(r"/room\?code=[A-Z]{6}$"))
    return host


def join(open_page, link, name, **options):
    phone = open_page(link, **PHONE, **options)
    phone.get_by_label("Your name").fill(name)
    button(phone, "Join").dblclick()
    sees(phone, f"{name} · room")
    return phone


def order(phone, number, text):
    sees(phone, f"Round {number} of")
    box(phone, "Your order").fill(text)
    button(phone, "Place order").dblclick()
