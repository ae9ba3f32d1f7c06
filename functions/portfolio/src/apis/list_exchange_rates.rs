use api::{Action, Api, Context, Filter, ListRequest, Page, Result};
use model::{entity::ExchangeRate, policy::Member, value::CodeList};

const FILTERS: &[Filter] = &[Filter::code(ExchangeRate::CURRENCY, CodeList::Currencies)];

pub fn api() -> Api {
    Api::new(Action::List, "listExchangeRates", "/v1/exchangerates", handle)
        .summary("List the admins' rates, by which projects in different currencies are compared.")
        .filters(FILTERS)
}

async fn handle(cx: Context, _: Member, request: ListRequest) -> Result<Page<ExchangeRate>> {
    cx.list(request, ExchangeRate::CURRENCY.ascending()).await
}
