"""A phone while the class is asked a question. It gets no answer until the reveal."""

import re
from functools import lru_cache
from html import escape
from statistics import median

import streamlit as st

from newsboy.common.formatting import amount, in_full, percent, plural
from newsboy.figures.axes import Axes
from newsboy.figures.style import heading_of
from newsboy.links.entry import Entry
from newsboy.model.order_text import order_text
from newsboy.model.solution import Order
from newsboy.teaching.game.room import Room, check_order
from newsboy.teaching.in_words import in_words
from newsboy.ui.classroom.hosting import POLLS, ROOMS
from newsboy.ui.classroom.problem_json import entry_from_json, story_of
from newsboy.ui.components import NumberBox
from newsboy.ui.pages.room import joining
from newsboy.ui.pages.room.attendee import Attendee
from newsboy.ui.shell import show, widgets
from newsboy.ui.shell.demand_picture import demand_picture
from newsboy.ui.state.edits import Edit, number_in

# The key of the order box, under which its edits arrive.
GUESS = "class_guess"


def place_guess(me: Attendee, edit: Edit) -> None:
    """The edit names the room and the question, so a late one cannot count for the next."""
    named = re.fullmatch(rf"{me.code} (\d{{1,3}})", edit.get("context", ""))
    if named and (room := ROOMS.find(me.code)):
        problem = entry_from_json((room.question or room).problem_json).problem
        order = number_in(me.visit, edit, problem.allowed_orders.are_whole)
        check_order(problem, order)
        POLLS.guess(me.code, me.device, int(named[1]), order)


def draw(me: Attendee, room: Room) -> None:
    """Every phone is redrawn at the reveal, so that takes only one of Streamlit's elements."""
    question = room.question
    assert question
    (poll,) = POLLS.latest(room.code, 1)
    entry, own = entry_from_json(question.problem_json), poll.guesses.get(me.device)
    heading = f"<h1>Question {question.number}</h1><span>Room {room.code}</span>"
    heading = f'<header class="newsboy-seat">{heading}</header>'
    context = f"{room.code} {question.number}"
    if (refused := me.visit.refused_texts.get(GUESS)) and refused.context != context:
        del me.visit.refused_texts[GUESS]
    if question.is_revealed:
        late = f"<p>{escape(refused.reason)}</p>" if refused and refused.context == context else ""
        st.html(
            f"<div>{heading}{late}{_result_html(entry, own, list(poll.guesses.values()))}</div>"
        )
        return
    st.html(f"<div>{heading}{_problem_html(question.problem_json)}</div>")
    box = NumberBox(
        GUESS,
        "Your order",
        None,
        step=entry.allowed_orders.step or 1,
        placeholder="Quantity",
        button="Send" if own is None else "Change",
        context=context,
    )
    widgets.number_boxes(me.visit, "guess", [box])
    if own is None:
        joining.claim_form(me)
        return
    text = f"<b>Your order of {in_full(own)} is in.</b> You can change it until the reveal."
    st.html(f'<p class="newsboy-status" role="status">{text}</p>')


@lru_cache(maxsize=32)
def _problem_html(problem_json: str) -> str:
    entry = entry_from_json(problem_json)
    text = escape(str(in_words(entry.problem, entry.has_prices, story_of(problem_json))))
    picture = demand_picture(entry.problem.demand, Axes(), "Demand could be any of these")
    return f'<p class="newsboy-rules">{text}</p>{picture}'


def _result_html(entry: Entry, own: float | None, guesses: list[float]) -> str:
    solution, money = entry.solution, entry.money
    orders = {} if own is None else {"Your order": Order.of(entry.problem, own)}
    by_role = money.rename_best_role(solution.orders)
    orders |= {heading_of(role): order for role, order in by_role.items()}
    rows = [
        [name, order_text(entry.problem.objectives, x.quantity), amount(money.of(x))]
        + ([] if x.target_probability is None else [percent(x.target_probability)])
        for name, x in orders.items()
    ]
    head = ["", "Order", money.label, "Chance"][: len(rows[0])]
    best = order_text(entry.problem.objectives, solution.order.quantity)
    yours = "You sent no order" if own is None else f"You ordered {in_full(own)}"
    text = f"<b>{yours}, and the model orders {best}.</b>"
    if guesses:
        text += f" The median of {plural(len(guesses), 'answer')} is {in_full(median(guesses))}."
    table = show.table_html("Your order and the model's", head, rows, marks=False)
    waiting = '<p class="newsboy-next">The next question appears here.</p>'
    return f'<p class="newsboy-status" role="status">{text}</p>{table}{waiting}'
