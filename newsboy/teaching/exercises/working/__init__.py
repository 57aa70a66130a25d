"""How each answer is found. Each function gives a list of paragraphs, in Markdown with LaTeX.

The text is ASCII, which any LaTeX engine takes. Only `target` and `compromise` use the paper's
symbols and equation numbers, so a plain textbook problem has none.

demand, tables   quantiles, probabilities and expected sales, by formula or from a table
outcomes         what an order sells and earns
best_order       the critical ratio, and the order with the best profit
target           the chance of the target, and the order with the best one
compromise       the memberships, and the max-min
trials           the orders that those two try
other_orders     an own order, and the other rules
supply_chain     one firm, the retailer and the supplier
pooling          one stock for several locations
"""
