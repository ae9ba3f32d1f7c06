"""People at a browser. They find things by their words, as anyone would."""

import re
from contextlib import contextmanager
from pathlib import Path

from local import wait_for
from playwright.sync_api import expect

AXE = (Path(__file__).parent / "node_modules/axe-core/axe.min.js").read_text()
PASSWORD = "choose-your-own"
# Two turns of the slowest poll.
expect.set_options(timeout=45_000)


class Person:
    has_script = True

    def __init__(self, browser, server):
        self.server, self.errors = server, []
        context = browser.new_context(
            base_url=server.url, viewport={"width": 1280, "height": 900}, java_script_enabled=self.has_script
        )
        self.page = context.new_page()
        self.page.on("console", lambda message: message.type == "error" and self.errors.append(message.text))
        self.page.on("pageerror", lambda error: self.errors.append(str(error)))
        self.page.on("dialog", lambda dialog: self.errors.append(f"a script ran: {dialog.message}"))

    def activate(self, target, _key="Enter"):
        target.click()

    def write(self, target, text):
        target.fill(text)

    def within(self, words):
        return self.page.locator("main li", has_text=words).first if words else self.page

    def go(self, path):
        self.page.goto(path)
        return self

    def follow(self, name):
        with self.page.expect_navigation():
            self.activate(self.page.get_by_role("link", name=name).first)
        return self

    def press(self, name, beside=None):
        with self.page.expect_navigation():
            self.activate(self.within(beside).get_by_role("button", name=name, exact=isinstance(name, str)).first)
        return self

    def unfold(self, name, beside=None):
        self.activate(self.within(beside).locator("summary", has_text=name).first)
        return self

    def field(self, label, beside=None):
        named = re.compile(f"^{label}")
        # The project's editor shows one of its steps at a time.
        for step in self.page.locator(".step[hidden]", has=self.page.get_by_label(named)).all():
            self.step(step.locator("h2").text_content())
        return self.within(beside).get_by_label(named).locator("visible=true").first

    def fill(self, label, text, beside=None):
        self.write(self.field(label, beside), text)
        return self

    def choose(self, label, option):
        self.field(label).select_option(label=option)
        return self

    def step(self, name):
        """Presses a button that stays on the page."""
        self.activate(self.page.get_by_role("button", name=name).first)
        return self

    def tick(self, label):
        self.activate(self.field(label), "Space")
        return self

    def sees(self, *texts):
        for text in texts:
            expect(self.page.locator("main")).to_contain_text(text, use_inner_text=True, ignore_case=True)
        return self

    def does_not_see(self, text):
        assert text not in self.page.content()
        return self

    def awaits(self, text):
        """Someone else's write reaches a list a moment later."""
        wait_for(lambda: text in self.page.inner_text("main") or self.page.reload() is None, 30)
        return self

    @contextmanager
    def logging(self, error):
        yield
        wait_for(lambda: self.page.wait_for_timeout(10) or self.errors, 10)
        assert error in self.errors.pop()

    def refused_with(self, status):
        """Chromium logs the status of a page that is a refusal."""
        return self.logging(f"status of {status}")

    def try_demo(self, role):
        return self.go("/").follow("Log in").press(role)

    def join(self, name, email):
        self.go("/").follow("Join").fill("Name", name).fill("Email address", email).fill("Password", PASSWORD)
        return self.press("Create my account").sees("Welcome")

    def verify(self, email):
        """On the page to which joining leads."""
        return self.fill("Code", self.code_for(email)).press("Verify")

    def apply(self, role, statement="I have made two shorts."):
        return self.tick(role).fill("Statement", statement).press("Send my application")

    def code_for(self, email):
        return self.mail(email, r"(?<![\w=-])\d{6}(?![\w-])")

    def log_in(self, email, password=PASSWORD):
        return self.fill("Email address", email).fill("Password", password).press("Log in")

    def mail(self, address, pattern):
        """What `pattern` finds in the latest email to `address` that has it."""

        def latest():
            texts = [file.read_text() for file in sorted((self.server.data / "outbox").glob("*.eml"), reverse=True)]
            finds = (re.search(pattern, text) for text in texts if text.startswith(f"To: {address}\n"))
            return next(filter(None, finds), None)

        return wait_for(latest, 30)[0]

    def audit(self):
        """Holds the page to axe-core in both colour schemes, and to the width of a phone."""
        self.page.evaluate(AXE)
        for scheme, width in [("dark", 375), ("light", 1280)]:
            self.page.emulate_media(color_scheme=scheme)
            self.page.set_viewport_size({"width": width, "height": 900})
            assert self.page.evaluate("document.documentElement.scrollWidth") <= width, f"{self.page.url} scrolls"
            found = self.page.evaluate("axe.run({preload: false, resultTypes: ['violations']})")["violations"]
            grave = [(one["id"], one["nodes"][0]["html"]) for one in found if one["impact"] in ["serious", "critical"]]
            assert grave == [], f"{self.page.url} in {scheme}"
        return self


class AtAKeyboard(Person):
    def activate(self, target, key="Enter"):
        self.reach(target)
        self.page.keyboard.press(key)

    def write(self, target, text):
        self.reach(target)
        self.page.keyboard.press("Control+A")
        self.page.keyboard.type(text)

    def reach(self, target):
        expect(target).to_be_visible()
        element = target.element_handle()
        for _ in range(150):
            where = element.evaluate(
                """target => {
                    const focus = document.activeElement;
                    if (focus === target) return getComputedStyle(target).outlineStyle;
                    return target.type === "radio" && focus.name === target.name ? "ArrowDown" : "Tab";
                }"""
            )
            if where not in ["Tab", "ArrowDown"]:
                assert where == "solid", "the focus cannot be seen"
                return
            self.page.keyboard.press(where)
        raise AssertionError(f"no key leads to {target}")


class WithoutScript(Person):
    has_script = False
