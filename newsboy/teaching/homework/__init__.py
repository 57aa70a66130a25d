"""A set of variants of one exercise, as files for a teacher.

choosing    which variants make a fair set
on_paper    question sheets to print, and their key
gradebook   what the two files below share
moodle      a cloze question for each variant
canvas      a quiz with a group for each number asked

Each writer takes the variants as pairs of a number and an exercise, and goes through them once, so
its caller can follow its progress.
"""
