"""Runs each program of a file, and writes its output and `ok`, `fails` or `huge`."""

import sys
class Huge(BaseException): pass
def show(x):
    if isinstance(x, (list, tuple)): return "[" + ", ".join(map(show, x)) + "]"
    if isinstance(x, dict): return "{" + ", ".join(show(k) + ": " + show(v) for k, v in x.items()) + "}"
    return str(x)
def println(*values): print(*map(show, values))
def byte(s, i): return (s + "\0").encode()[i] if i >= 0 else s.encode()[i]
def bump(n):
    global g
    g += 1
    return n
def last_digit(n): return n % 10
class Box:
    def __init__(self, n): self.n = n
    def twice(self): return self.n + self.n
def watch(frame, event, _):
    if any(len(show(value)) > 200 for value in frame.f_locals.values()): raise Huge
    return watch
for text in open(sys.argv[1]).read().split("\f"):
    exec(text)
    sys.settrace(lambda frame, *_: watch if frame.f_code.co_name == "case" else None)
    try: case(); print("\vok", end="\f")
    except Huge: print("\vhuge", end="\f")
    except Exception: print("\vfails", end="\f")
    sys.settrace(None)
