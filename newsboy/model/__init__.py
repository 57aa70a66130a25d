"""The model of Öğütlü and Hasgül (2018). It needs only NumPy and SciPy. Read it in this order.

problem       what is asked: the `inputs`, a `demand` and the `allowed_orders`
profit        profit as two straight lines in demand, for each unit cost
objectives    expected profit, and the chance of the target
memberships   each objective as a score from 0 to 1
solver/       the order whose lowest score is highest. crossing.py has the paper's method
solution      what `solve` returns

`costs` converts between the ways to state them, and `discounts` checks a list of those.
"""
