//! What an investor is looking for, and the films that fit.

use model::{
    entity::{self, Alerts},
    value::Currency,
};

use crate::{
    apis::deals,
    pages::{
        films::{FORMATS, STAGES, add_genres, countries, genre_choices},
        prelude::*,
    },
};

const FILMS_ON_A_PAGE: usize = 12;

#[derive(Template)]
#[template(path = "deals/mandates.html")]
struct All<'a> {
    v: &'a Visit,
    mandates: Vec<Mandate>,
}

#[derive(Template)]
#[template(path = "deals/mandate.html")]
struct One<'a> {
    v: &'a Visit,
    mandate: Mandate,
    list: deals::MatchingFilms,
    pager: Pager,
}

#[derive(Template)]
#[template(path = "deals/mandate_fields.html")]
struct MandateFields<'a> {
    v: &'a Visit,
    f: &'a Form<'a>,
    start: Fields,
}

impl HtmlSafe for MandateFields<'_> {}

impl<'a> MandateFields<'a> {
    fn blank(v: &'a Visit, f: &'a Form<'a>) -> Self {
        Self {
            v,
            f,
            start: Fields::default()
                .with("alerts", &Alerts::Instant.to_string())
                .with("isDiscoverable", "false"),
        }
    }

    fn of(mandate: &Mandate, v: &'a Visit, f: &'a Form<'a>) -> Self {
        let texts = [
            ("name", Some(mandate.name.clone())),
            ("countries", Some(mandate.country_names())),
            ("currency", mandate.currency.map(|own| own.to_string())),
            ("minTicket", mandate.min_ticket.map(figure)),
            ("maxTicket", mandate.max_ticket.map(figure)),
            ("alerts", Some(mandate.alerts.to_string())),
            ("isDiscoverable", Some(mandate.is_discoverable.to_string())),
        ];
        let pairs = (texts.into_iter().filter_map(|(name, text)| Some((name, text?))))
            .chain(mandate.genres.iter().map(|own| ("genres", own.clone())))
            .chain(mandate.stages.iter().map(|own| ("stages", own.to_string())))
            .chain(mandate.formats.iter().map(|own| ("formats", own.to_string())));
        Self { v, f, start: pairs.map(|(name, text)| (name.to_owned(), text)).collect() }
    }

    fn genres(&self) -> Vec<Choice> {
        genre_choices(self.start.all("genres"), self.v.posted.all("genres"))
    }

    fn stages(&self) -> Vec<Choice> {
        STAGES.map(Choice::of).into()
    }

    fn formats(&self) -> Vec<Choice> {
        FORMATS.map(Choice::of).into()
    }

    fn currencies(&self) -> Vec<Choice> {
        [Choice::new("", "Any")].into_iter().chain(Choice::currencies(|_| true)).collect()
    }

    fn alerts(&self) -> Vec<Choice> {
        [Alerts::Instant, Alerts::Daily, Alerts::Off].map(Choice::of).into()
    }

    fn audiences(&self) -> Vec<Choice> {
        vec![
            Choice::new(false, "Private").hint("Nobody else sees it."),
            Choice::new(true, "Discoverable")
                .hint("The team of a film that fits sees your name and why it fits, and can invite you."),
        ]
    }
}

impl Mandate {
    fn country_names(&self) -> String {
        Vec::from_iter(self.countries.iter().map(|country| country.name())).join(", ")
    }

    fn in_words(&self) -> String {
        let ticket = |word, amount: Option<_>| Some(format!("{word} {}", self.currency?.written(amount?)));
        let parts = [
            self.genres.join(", "),
            Vec::from_iter(self.formats.iter().map(Labelled::label)).join(", "),
            Vec::from_iter(self.stages.iter().map(Labelled::label)).join(", "),
            self.country_names(),
            self.currency.map(|own| format!("In {own}")).unwrap_or_default(),
            ticket("From", self.min_ticket).unwrap_or_default(),
            ticket("Up to", self.max_ticket).unwrap_or_default(),
        ];
        let said = Vec::from_iter(parts.into_iter().filter(|part| !part.is_empty())).join(" · ");
        if said.is_empty() { "Any film that still needs money".to_owned() } else { said }
    }
}

fn read(form: &Fields) -> Outcome<deals::MandateFields<'_>> {
    let (mut genres, currency) = (form.all("genres"), form.parsed::<Currency>("currency")?);
    add_genres(&mut genres, form.split("otherGenres", ','));
    let (min_ticket, max_ticket) = (
        form.amount("minTicket", currency.unwrap_or_default())?,
        form.amount("maxTicket", currency.unwrap_or_default())?,
    );
    if currency.is_none() && min_ticket.or(max_ticket).is_some() {
        return Err(Problem::invalid("currency", "choose the currency that your amounts are in"));
    }
    if min_ticket.zip(max_ticket).is_some_and(|(least, most)| least > most) {
        return Err(Problem::invalid("maxTicket", "must not be less than the smallest"));
    }
    Ok(deals::MandateFields {
        name: form.get("name"),
        genres,
        stages: form.all("stages"),
        formats: form.all("formats"),
        countries: countries(form)?,
        currency,
        min_ticket,
        max_ticket,
        alerts: form.optional("alerts").unwrap_or("instant"),
        is_discoverable: form.is("isDiscoverable", true),
    })
}

pub async fn show_all(v: Visit) -> Outcome<Answer> {
    let mandates = v
        .api
        .call(deals::ListMandates { page_row_count: entity::Mandate::MAX_OF_AN_INVESTOR })
        .await?
        .mandates;
    Answer::page("Mandates", &All { v: &v, mandates })
}

pub async fn create(v: Visit) -> Outcome<Answer> {
    let fields = read(&v.posted)?;
    let id = v.create(|mandate_id| deals::CreateMandate { mandate_id, fields }).await?;
    Ok(Answer::redirect(format!("/mandates/{id}")).with_notice("Your mandate is saved."))
}

pub async fn show(v: Visit) -> Outcome<Answer> {
    let mandate_id = v.id()?;
    let fetch = |page_number| {
        v.api.call(deals::ListMatches { mandate_id, page_number, page_row_count: FILMS_ON_A_PAGE })
    };
    let (deals::OneMandate { mandate }, (list, pager)) = try_join!(
        v.api.call(deals::GetMandate { mandate_id }),
        v.paged(FILMS_ON_A_PAGE, fetch, |list| list.paging.total_row_count)
    )?;
    Answer::page(&mandate.name.clone(), &One { v: &v, mandate, list, pager })
}

pub async fn act(v: Visit) -> Outcome<Answer> {
    let mandate_id = v.id()?;
    match v.action() {
        "save" => {
            let (record_version, fields) = (v.posted.parsed("recordVersion")?, read(&v.posted)?);
            v.api.send(deals::EditMandate { mandate_id, record_version, fields }).await?;
            Ok(v.back("Your mandate is saved."))
        }
        "delete" => {
            v.api.delete_if_present(deals::DeleteMandate { mandate_id }).await?;
            Ok(Answer::redirect("/mandates").with_notice("The mandate is deleted."))
        }
        _ => Err(Problem::unknown_form()),
    }
}
