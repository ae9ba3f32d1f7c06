"""A deal from the alert to the money, in the browsers of both sides."""

from playwright.sync_api import expect

FILM = "The Ninth Lock"


def totals_are(people, pending, accepted, funded):
    """On the pipeline of each, and on the film's page."""
    for one, film in people:
        one.go(f"/pipeline?projectId={film.rsplit('/', 1)[1]}").awaits("1 deal in USD")
        expect(one.page.locator("table td[data-label]")).to_have_text(
            [f"${sum:,}" for sum in (pending, accepted, funded)]
        )
        one.go(film).sees(f"Raised here ${accepted:,}", f"Still to find ${400_000 - accepted:,}")
        if funded:
            one.sees(f"${funded:,} received")
        else:
            one.does_not_see(" received")


def test_from_an_alert_to_a_funded_deal_and_a_cancelled_top_up(person, server):
    investor, owner, admin = person("Investor"), person("Filmmaker"), person("Admin")
    investor.follow("Pipeline").follow("Mandates").fill("Name", "Westerns").tick("Western").tick("Discoverable")
    investor.press("Save the mandate").sees("No film that you can see fits it yet")
    owner.go("/projects/new").fill("Title", FILM).tick("Western").fill("Budget", "400,000")
    owner.fill("Description", "The lock keeper did it.").press("Submit for review")
    film = owner.page.url
    admin.go("/admin/approvals").awaits(FILM).press("Approve", beside=FILM)

    investor.follow("Notifications").awaits(f"A new film fits your mandate: “{FILM}”").follow(FILM)
    investor.does_not_see("The lock keeper")
    owner.go(f"{film}/backers").sees("Its genre is Western.").unfold("Invite").press("Yes, give them access")
    investor.go(film).sees("The lock keeper did it.").fill("Amount", "50,000").unfold("Add terms")
    investor.choose("Instrument", "Equity").fill("Share", "10%").press("Send the offer")
    both = [(investor, film), (owner, film)]
    totals_are(both, 50_000, 0, 0)

    owner.follow("My projects").follow("Pipeline").sees("Waiting for you").within(FILM).get_by_role(
        "link", name="Open the deal"
    ).click()
    owner.unfold("Counter").fill("Amount", "80,000").press("Send the counter-offer").sees("the investor's turn")
    deal = owner.page.url
    totals_are(both, 80_000, 0, 0)

    investor.follow("Notifications").awaits("has made a counter-offer").follow(f"counter-offer on “{FILM}”")
    investor.sees("A share of 10%", "It is your move").unfold("Accept").press("Yes, accept $80,000")
    totals_are(both, 0, 80_000, 0)

    owner.go(deal).unfold("Record the money").press("Yes, $80,000 has arrived").sees("Funded")
    totals_are(both, 0, 80_000, 80_000)

    investor.go(deal).unfold("Top up").fill("Amount", "20,000").press("Send the top-up").sees("A top-up on")
    top_up = investor.page.url
    owner.go(top_up).unfold("Accept").press("Yes, accept $20,000")
    totals_are(both, 0, 100_000, 80_000)

    investor.go(top_up).unfold("Cancel the deal").fill("Reason", "Our fund has closed.").press("Yes, cancel the deal")
    totals_are(both, 0, 80_000, 80_000)

    for one in [investor, owner, admin]:
        one.go("about:blank")
    server.crash_and_restart()
    totals_are(both, 0, 80_000, 80_000)
    owner.go(top_up).sees("Our fund has closed.").go(f"{film}/backers").sees("1 backer in all $80,000 $80,000")
    with owner.page.expect_download() as download:
        owner.page.get_by_role("link", name="Export as CSV").click()
    assert ",funded,USD,80000,0,80000,80000," in download.value.path().read_text()
