"""Each page is held to axe-core and to a phone's width, with the longest words that members can write."""

import json
import re

from local import ROOT, pdf
from people import PASSWORD

LONG = "W" * 255
SCRIPT = {"name": f"{LONG[:250]}.pdf", "mimeType": "application/pdf", "buffer": pdf(1)}


def test_every_page_is_accessible_and_fits_a_phone(person, server, model):
    visitor, admin = person(), person("Admin")
    for path in ["/", "/projects", "/projects?q=zzzz", "/login", "/register", "/forgot", "/logout", "/second-factor"]:
        visitor.go(path).audit()
    visitor.go("/confirm/password-reset-by-email").audit().go("/projects").follow("Perihelion").audit()
    visitor.go("/undo-email-change").audit()
    with visitor.refused_with(404):
        visitor.go("/nowhere").audit()

    wide = person().join(LONG, "wide@example.com").audit().verify("wide@example.com").audit()
    wide.fill("Links", f"https://example.com/{LONG}").apply("Studio", LONG).unfold("Amend it").audit().go("/profile")
    for label in ["Headline", "Company", "Location", "About you"]:
        wide.fill(label, LONG)
    wide.press("Save").follow("See my page").audit()
    admin.go("/admin/approvals").awaits(LONG).audit().press("Approve", beside=LONG)
    wide.go("/my-projects").audit().follow("Submit your first").audit().fill("Budget", "10000000000000")
    for label in ["Title", "Synopsis", "Director", "Other genres", "Description", "Cast"]:
        wide.fill(label, LONG)
    wide.fill("Media links", f"https://example.com/{LONG}.mp4").press("Submit for review").audit()
    film = wide.page.url
    admin.awaits(LONG).unfold("Reject", beside=LONG).audit().press("Approve", beside=LONG)
    wide.follow("Edit").audit().fill("Logline", LONG).press("Save").unfold("See the changes").audit()
    admin.go("/admin/approvals/revisions").awaits(LONG).audit()
    wide.go(f"{film}/updates").fill("Title", LONG).fill("Text", LONG).tick("Everyone").press("Post it").audit()
    for path in [f"{film}/pictures", f"{film}/team", "/my-projects", "/projects"]:
        wide.go(path).audit()

    investor = person("Investor").go(film).audit().fill("A note", LONG).press("Request access").press("Bookmark")
    investor.go("/feed").awaits(LONG).audit()
    wide.go(f"{film}/manage").awaits("Grant access").fill("Find a person", "sam").sees("Samira").audit()
    wide.press("Grant access")
    investor.go(film).audit().fill("Amount", "9,999,999,999,999.99").press("Send the offer").go("/pipeline").audit()
    wide.awaits("Accept").unfold("Accept").audit()
    wide.follow("Counter").unfold("Counter").fill("Amount", "9,999,999,999,999").fill("Conditions", LONG)
    wide.press("Send the counter-offer")
    investor.go(wide.page.url).unfold("Counter").audit().unfold("Accept").press(re.compile("Yes, accept"))
    investor.go("/mandates").audit().fill("Name", LONG).fill("Other genres", LONG).tick("Discoverable")
    investor.press("Save the mandate").audit()
    wide.go(f"{film}/backers").awaits("1 backer").unfold("Add a private note").fill("My note", LONG).press(
        "Save the note"
    ).audit()
    for tab, label, text, button in [
        ("Terms", "Your terms", LONG, "Set the terms"),
        ("Invitations", "Their email address", f"{LONG[:60]}@{LONG[:60]}.example", "Send the invitation"),
    ]:
        wide.follow(tab).fill(label, text).press(button).audit()
    for invited in [visitor, investor]:
        invited.go("/invitations/019b3f6e-5c80-7d41-9a27-4e1f0c8b62d3").audit()
    wide.follow("Documents").fill("Title", LONG).tick("Have its text").field("File").set_input_files(SCRIPT)
    wide.page.get_by_role("button", name="Upload").click()
    wide.sees("1 page").unfold("Sharing").audit()
    investor.go(film).page.locator("a[href^='/documents/']").click()
    investor.fill("Your full name", LONG).audit().press("Accept and continue").unfold("The text").audit()
    wide.follow("Readers").audit().follow("Terms").audit()
    investor.go(film).follow("Report").audit().tick("Spam").press("Send the report")
    investor.go("/people").audit().follow("Paper Lantern").audit().follow("follower").audit()
    with investor.refused_with(404):
        investor.go("/projects/019b3f6e-5c80-7d41-9a27-4e1f0c8b62d3").audit()
    investor.go(film).page.get_by_role("link", name="Message", exact=True).click()
    investor.fill("Message", LONG).audit().press("Send").unfold("Edit").audit().follow("Messages").audit()
    investor.follow("Locations").audit().follow("Notifications").unfold("Account menu").audit()
    for path in [
        "/profile",
        "/profile/picture",
        *(f"/settings/{tab}" for tab in ["sessions", "blocked", "security/email", "security/authenticator"]),
        *(f"/settings/{tab}" for tab in ["security", "notifications", "files", "keys"]),
    ]:
        wide.go(path).audit()
    wide.fill("Name", LONG).press("Make a key").sees("sk_mbx_").audit()
    model.append([f"# {LONG}\n\n|a|b|c|\n|-|-|-|\n|{LONG}|{LONG}|{LONG}|\n\n```\n{LONG}\n```"])
    wide.go("/assistant").audit().fill("Your question", LONG).page.keyboard.press("Control+Enter")
    wide.page.locator(".markdown table").wait_for()
    wide.go(wide.page.url).audit()

    admin.go("/admin/users?q=wide").follow(LONG).unfold("Suspend").audit().fill("Reason", LONG)
    wide.page.close()
    admin.press("Yes, suspend them")
    for name in ["Dashboard", "Reports", "Users", "Suspensions", "Featured", "Announcements", "Audit log", "Logs"]:
        admin.go("/admin").follow(name).audit()
    admin.follow("Rates").audit()
    admin.follow("Agents").audit().follow("Settings of The assistant").unfold("Limit its tools").audit()
    with visitor.refused_with(403):
        visitor.go("/login").log_in("wide@example.com", PASSWORD).audit()

    sources = (ROOT / "functions/web/src/pages").rglob("*.rs")
    declared = {name for source in sources for name in re.findall(r'"(\w+Page)"', source.read_text())}
    lines = (json.loads(line) for line in server.log.read_text().splitlines() if line.startswith("{"))
    assert len(declared) > 30 and declared - {line.get("span", {}).get("api") for line in lines} == set()


def test_the_directorys_first_load_is_under_150_kb(person, server):
    admin = {"email": "admin@example.com", "password": server.demo_password()}
    token = server.call("POST", "/auth-api/login", admin)[1]["accessToken"]
    projects = "/projectportfolio-api/v1/filmprojects"
    for number in range(24):
        film = {"title": f"Łódź by Night, Part {number}", "description": "A", "budget": 1, "genre": f"Genre {number}"}
        made = server.call("POST", projects, film | {"isPublic": True, "accessPolicy": "open"}, token)[1]["filmProject"]
        server.call("PATCH", f"{projects}/{made['id']}", {"approvalStatus": "approved"}, token)
    member = person()
    member.page.context.add_cookies([{"name": "auteurlabb-access-token", "value": token, "url": server.url}])

    member.page.goto("/projects", wait_until="networkidle")

    sizes = member.page.evaluate("performance.getEntries().map(entry => entry.transferSize ?? 0)")
    print(f"{sum(sizes)} bytes")
    assert member.page.locator(".film").count() == 24
    assert 80_000 < sum(sizes) < 150_000
    member.follow("Next").sees("Page 2 of 2")
