"""Computes a problem from the LaTeX that its page shows, as a reader with a pencil would."""

import math
import re
from operator import add, mul, sub, truediv

FUNCTIONS = {r"\sin": math.sin, r"\cos": math.cos, r"\exp": math.exp, r"\max": max, r"\min": min}
FUNCTIONS[r"\atan"] = math.atan2
BRACKETS = {"(": ")", "{": "}", r"\lvert": r"\rvert", r"\lceil": r"\rceil"}
RELATIONS = {"<": float.__lt__, ">": float.__gt__, r"\le": float.__le__}
STOPS = {"+", "-", "/", ",", "=", "", r"\in", r"\for", *BRACKETS.values(), *RELATIONS}


class Formula:
    """Every clause is a definition or a bound. `sets` gives the index sets that it describes in words."""

    def __init__(self, latex, x, sizes, sets):
        self.x, self.sizes, self.sets = x, sizes, sets
        self.definitions, self.bounds, self.known = [], [], {}
        body = re.sub(r"\\(begin|end)\{aligned\}|&|\\left|\\right", "", latex)
        body = re.sub(r"\\\\\s*\\quad", "", body).replace(r"\operatorname{atan2}", r"\atan")
        for clause in re.split(r"\\\\|, \\qquad", body.replace(r"\text{ for }", r" \for ")):
            if r"\text" not in clause:
                self._read(Parser(clause))

    def _read(self, parser):
        if "=" in parser.tokens:
            self.definitions.append(parser.definition())
        else:
            self.bounds.append(parser.bound())

    def box(self):
        sides = {}
        for low, indices, high, condition in self.bounds:
            for index in indices:
                for k in range(1, len(self.x) + 1):
                    scope = self._match(index, k)
                    if scope is not None and condition(self, scope):
                        assert k not in sides, f"x_{k} is bounded twice"
                        sides[k] = low(self, scope), high(self, scope)
        return [sides[k + 1] for k in range(len(self.x))]

    def value(self, name, index=None, arguments=()):
        key = name, index, arguments
        if key not in self.known:
            self.known[key] = self._work_out(*key)
        return self.known[key]

    def takes_arguments(self, name):
        return any(defined == name and parameters for defined, _, parameters, _, _ in self.definitions)

    def _match(self, subscript, index):
        """The variables that make a written subscript stand for `index`, or None if it cannot."""
        if subscript is None or index is None:
            return {} if subscript is index else None
        if subscript in ("i", "j"):
            return {subscript: index}
        return {} if float(self.sizes.get(subscript, subscript)) == index else None

    def _work_out(self, name, index, arguments):
        if name == "x":
            assert index >= 1
            return self.x[int(index) - 1]
        if (name, index) in self.sets:
            return self.sets[name, index]
        if name in self.sizes:
            return self.sizes[name]
        found = []
        for defined, subscript, parameters, body, condition in self.definitions:
            scope = self._match(subscript, index) if defined == name else None
            if scope is not None and condition(self, scope):
                found.append(body(self, scope | dict(zip(parameters, arguments, strict=True))))
        assert len(found) == 1, f"{name}_{index} has {len(found)} definitions"
        return found[0]


class Parser:
    """Turns one clause into functions of a formula and a scope of local variables."""

    def __init__(self, text):
        text = re.sub(r"([_^])(\d)", r"\1{\2}", text)  # as in LaTeX, a bare script is one character
        self.tokens = re.findall(r"\\[A-Za-z]+|\d+\.?\d*|\S", text)

    def peek(self):
        return self.tokens[0] if self.tokens else ""

    def take(self, *expected):
        for token in expected:
            assert self.tokens.pop(0) == token

    def skip(self, token):
        return self.peek() == token and bool(self.tokens.pop(0))

    def subscript(self):
        if not self.skip("_"):
            return None
        braced, written = self.skip("{"), self.tokens.pop(0)
        assert not braced or self.skip("}")
        return written

    def definition(self):
        name, subscript, parameters = self.tokens.pop(0), self.subscript(), []
        while self.skip("(") or self.skip(","):
            parameters.append(self.tokens.pop(0))
        self.skip(")")
        self.take("=")
        body = self.sum()
        if self.skip(r"\le"):
            self.take("0")
        return name, subscript, parameters, body, self.condition()

    def bound(self):
        low, indices = self.sum(), []
        self.take(r"\le")
        while self.skip("x"):
            indices.append(self.subscript())
            self.skip(",")
        self.take(r"\le")
        return low, indices, self.sum(), self.condition()

    def condition(self):
        tests = []
        if self.skip(r"\for"):
            left = self.sum()
            while self.tokens:
                relation, right = self.tokens.pop(0), self.sum()
                tests.append(lift(RELATIONS.get(relation, lambda a, b: a in b), left, right))
                left = right
        assert not self.tokens
        return lambda formula, scope: all(test(formula, scope) for test in tests)

    def sum(self):
        total = lift(float) if self.peek() == "-" else self.product()
        while self.peek() in ("+", "-"):
            total = lift(add if self.tokens.pop(0) == "+" else sub, total, self.product())
        return total

    def product(self):
        total = self.power()
        while self.peek() == "/" or self.peek() not in STOPS:
            total = lift(truediv if self.skip("/") else mul, total, self.power())
        return total

    def power(self):
        base = self.atom()
        return lift(pow, base, self.atom(script=True)) if self.skip("^") else base

    def arguments(self):
        self.take("(")
        found = [self.sum()]
        while self.skip(","):
            found.append(self.sum())
        self.take(")")
        return found

    def atom(self, script=False):
        token = self.tokens.pop(0)
        if token in BRACKETS:
            inner = self.sum()
            self.take(BRACKETS[token])
            return lift({r"\lvert": size, r"\lceil": math.ceil}.get(token, float), inner)
        if token[0].isdigit() or token == r"\pi":
            return lift(lambda: math.pi if token == r"\pi" else float(token))
        if token == r"\frac":
            return lift(truediv, self.atom(), self.atom())
        if token == r"\sqrt":
            return lift(math.sqrt, self.atom())
        if token in FUNCTIONS:
            exponent = self.atom() if self.skip("^") else lift(lambda: 1)
            return lift(pow, lift(FUNCTIONS[token], *self.arguments()), exponent)
        if token in (r"\sum", r"\prod"):
            return self.series(sum if token == r"\sum" else math.prod)
        return self.symbol(token, script)

    def series(self, combine):
        self.take("_", "{")
        counter, relation, first = self.tokens.pop(0), self.tokens.pop(0), self.sum()
        self.take("}")
        values = first
        if relation == "=":
            self.take("^")
            values = lift(lambda a, b: range(int(a), int(b) + 1), first, self.atom())
        term = self.product()
        return lambda f, scope: combine(term(f, scope | {counter: value}) for value in values(f, scope))

    def symbol(self, name, script):
        index = self.atom(script=True) if not script and self.skip("_") else None
        given = self.arguments() if not script and index is None and self.peek() == "(" else []
        outer = self.atom() if given and self.skip("^") else lift(lambda: 1)

        def value(formula, scope):
            arguments = tuple(argument(formula, scope) for argument in given)
            if index is not None:
                return formula.value(name, index(formula, scope))
            if given and formula.takes_arguments(name):
                return formula.value(name, None, arguments) ** outer(formula, scope)
            plain = scope[name] if name in scope else formula.value(name)
            if given:  # a factor before a bracket, not a call
                return plain * arguments[0] ** outer(formula, scope)
            return float(plain) if isinstance(plain, int) else plain

        return value


def lift(operation, *operands):
    return lambda formula, scope: operation(*(operand(formula, scope) for operand in operands))


def size(value):
    return len(value) if isinstance(value, range) else abs(value)
