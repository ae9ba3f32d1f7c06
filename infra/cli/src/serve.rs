//! `auteurlabb serve`.

use std::{
    env,
    fmt::Write as _,
    io::{ErrorKind, Write as _},
    net::{IpAddr, Ipv4Addr, SocketAddr},
    path::PathBuf,
};

use anyhow::{Context, Result, anyhow, ensure};
use api::{Settings, Site, settings};
use auth::super_admin;
use local::{
    Cluster, DEVELOPMENT_ORIGIN, DataDir, Gateway, Options, Platform,
    containers::{self, ContainerPort},
    data_dir, demo,
};
use model::value::{Email, Password};
use tokio::net::TcpListener;

pub(crate) const SUPER_ADMIN_EMAIL: &str = "admin@admin.com";
const GRPC_PORT: u16 = 50_051;

#[derive(clap::Args)]
#[command(
    after_help = "Environment: STAGE, SUPER_ADMIN_EMAIL, SUPER_ADMIN_PASSWORD, API_URL, FRONTEND_URL, CORS_ORIGINS, \
        EMAIL_PROVIDER, EMAIL_FROM, SMTP_URL, SMS_PROVIDER, PUSH_PROVIDER, \
        ANTHROPIC_API_KEY, OPENAI_API_KEY, OPENAI_BASE_URL, OPENAI_MODEL, \
        REQUIRE_EMAIL_2FA, TEST_MODE, READ_EVENTS, STORAGE_QUOTA_MB, SEARCH_SHARDS, \
        TERMS_URL, PRIVACY_URL, TERMS_VERSION, CONTACT_EMAIL, SIGN_UP, REQUIRE_ADMIN_2FA, GRPC_ACTIVE, GRPC_PORT, LOG_LEVEL"
)]
pub struct Arguments {
    /// The port to listen on; 0 picks a free one
    #[arg(long, default_value_t = 3000)]
    port: u16,
    /// The address to listen on
    #[arg(long, default_value = "127.0.0.1", value_parser = host)]
    host: IpAddr,
    /// How many connections may be open at once, WebSockets and gRPC included
    #[arg(long, value_name = "COUNT", default_value_t = Gateway::MAX_CONNECTIONS as u32, value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    max_connections: u32,
    /// The folder that holds all data
    #[arg(long, value_name = "DIR", default_value = DataDir::DEFAULT)]
    data_dir: PathBuf,
    /// Fill an empty data folder with a fictional community
    #[arg(long)]
    demo: bool,
    #[command(flatten)]
    cluster: Cluster,
    /// Open the embedded backends on this loopback port, for functions that run outside a container. Any program on this machine can then read all data
    #[arg(long, value_name = "PORT")]
    backends_port: Option<u16>,
    #[command(flatten)]
    containers: containers::Arguments,
}

fn host(text: &str) -> Result<IpAddr, &'static str> {
    match text {
        "localhost" => Ok(Ipv4Addr::LOCALHOST.into()),
        _ => text.parse().map_err(|_| "must be an IP address, such as 127.0.0.1"),
    }
}

pub async fn run(arguments: Arguments) -> Result<()> {
    // Settings, then the port, then the folder: a start that fails leaves nothing behind.
    let log = logs::Recent::default();
    api::logging::start_copying(log.clone()).map_err(anyhow::Error::msg)?;
    let options = Options { log, ..options(&arguments).await? };
    let (chosen_email, chosen_password) = (chosen_email(&options)?, chosen_password()?);
    let public_origin = public_origin()?;
    let (quota, grpc_port) = (settings::storage_quota().map_err(anyhow::Error::msg)?, grpc_port()?);
    let network = api::network::Network::from_env().map_err(anyhow::Error::msg)?;
    ensure!(
        !(arguments.demo && (network.requires_admin_2fa || network.is_by_invitation)),
        "--demo cannot bring its people in while REQUIRE_ADMIN_2FA is set, or SIGN_UP is invitation"
    );
    let listener = bind(SocketAddr::new(arguments.host, arguments.port), "--port").await?;
    let grpc_listener = match grpc_port {
        Some(port) => Some(bind(SocketAddr::new(arguments.host, port), "GRPC_PORT").await?),
        None => None,
    };
    let own_url = format!("http://{}", reachable(listener.local_addr()?));
    let site = Site { origin: public_origin.clone().unwrap_or(own_url.clone()), base_path: String::new() };
    let has_dead_links = public_origin.is_none() && options.delivery.sends_email();
    let backends_port = match arguments.backends_port {
        Some(port) => Some(bind((Ipv4Addr::LOCALHOST, port).into(), "--backends-port").await?),
        None => None,
    };
    let containers::Arguments { containers_env, containers_host, containers_port } = arguments.containers;
    let containers = match containers_env {
        Some(file) => {
            ensure!(
                public_origin.is_some(),
                "--containers-env: set API_URL to where `sam local start-api` listens"
            );
            Some((bind(SocketAddr::new(containers_host, containers_port), "--containers-port").await?, file))
        }
        None => None,
    };
    let shown_url = if containers.is_some() { site.origin.clone() } else { own_url.clone() };
    let dir = DataDir::lock(&arguments.data_dir)?;
    // Each connection is an open file. At the usual limit, a thousand idle ones would leave none for the index.
    let open_files = rlimit::increase_nofile_limit(u64::MAX).unwrap_or(u64::MAX);
    let max_connections = (open_files / 2).min(arguments.max_connections.into()).try_into()?;
    if open_files / 2 < arguments.max_connections.into() {
        tracing::warn!(
            max_connections,
            open_files,
            "the limit on open files lowers the limit on connections"
        );
    }

    demo::discard_if_unfinished(&dir)?;
    let mut platform =
        Platform::open_with(&dir, Options { site, ..options }, |app| app.with(quota).with(network)).await?;
    let email = super_admin::address(&platform.app, chosen_email).await.context("SUPER_ADMIN_EMAIL")?;
    let email = email.map_or_else(|| SUPER_ADMIN_EMAIL.parse(), Ok)?;
    let address = email.as_str();
    let is_empty = !super_admin::exists(&platform.app).await?;
    let (password, mut logins) = super_admin_login(address, chosen_password, is_empty)?;
    if let Some(password) = &password {
        let set_up = super_admin::ensure(&platform.app, email.clone(), password.clone());
        if arguments.demo && is_empty {
            demo::fill(&dir, &platform, set_up, (address, password), &random_password()?).await?;
        } else {
            set_up.await.context("cannot set up the super admin")?;
        }
    }
    if arguments.demo {
        write!(logins, "\n{}", demo::logins(&dir))?;
        demo::offer_logins(&dir, &platform, password.as_ref().map(|password| (address, password)))?;
    }

    let gateway = platform.gateway().with_max_connections(max_connections);
    if let Some(listener) = grpc_listener {
        writeln!(logins, "\ngRPC is at {}, without TLS", reachable(listener.local_addr()?))?;
        tokio::spawn(local::listen_for_grpc(listener, gateway.clone()));
    }

    if let Some(listener) = backends_port {
        writeln!(logins, "\nThe backends are open to this machine at http://{}", listener.local_addr()?)?;
        tokio::spawn(platform.backends.clone().listen(listener));
    }

    if let Some((listener, file)) = containers {
        let port = ContainerPort::new(&platform, &dir, shown_url.clone())?;
        let environment = port.environment(listener.local_addr()?.port(), &own_url);
        data_dir::write_private(&std::path::absolute(&file)?, format!("{environment:#}\n"))
            .with_context(|| format!("cannot write {}", file.display()))?;
        tokio::spawn(port.listen(listener));
    }

    if platform.app.settings.test_mode {
        writeln!(
            logins,
            "\nTest mode: verification codes are in the API's answers too. TEST_MODE=false turns that off."
        )?;
    }
    if has_dead_links {
        writeln!(
            logins,
            "\nUnsubscribe links point to {own_url}. Set API_URL to the address at which people reach it."
        )?;
    }
    platform.start_jobs();
    let stop = stop_signal()?;
    announce(&shown_url, &dir, &logins);
    local::listen(listener, gateway, stop).await?;
    platform.close().await
}

/// The password to set, if any, and the line that tells the operator how to log in.
fn super_admin_login(
    address: &str,
    chosen: Option<Password>,
    is_first_start: bool,
) -> Result<(Option<Password>, String)> {
    Ok(match chosen {
        Some(_) => (chosen, format!("Super admin: {address}, with the password in SUPER_ADMIN_PASSWORD\n")),
        None if is_first_start => {
            let password = random_password()?;
            let line =
                format!("Super admin: {address}, password {} (shown only this once)\n", password.expose());
            (Some(password), line)
        }
        None => (
            None,
            format!("Super admin: {address}. To set a new password, start with SUPER_ADMIN_PASSWORD.\n"),
        ),
    })
}

async fn options(arguments: &Arguments) -> Result<Options> {
    let mut settings = Settings::from_env().map_err(anyhow::Error::msg)?;
    let may_test = arguments.host.is_loopback() && !settings.is_production;
    // A proxy may pass strangers' requests on with nothing that shows it.
    let is_proxied = public_origin()?.is_some();
    settings.test_mode =
        settings::switch("TEST_MODE").map_err(anyhow::Error::msg)?.unwrap_or(may_test && !is_proxied);
    ensure!(
        may_test || !settings.test_mode,
        "TEST_MODE: is only for a server on loopback, and never for production"
    );
    ensure!(
        !(arguments.demo && settings.requires_email_2fa),
        "--demo cannot log its people in while REQUIRE_EMAIL_2FA is set"
    );
    if !settings.is_production {
        settings.origins = settings.origins.and(DEVELOPMENT_ORIGIN).map_err(anyhow::Error::msg)?;
    }
    let delivery =
        delivery::Config::read(settings::variable, settings.is_production).map_err(anyhow::Error::msg)?;
    let models = mcp::Models::read(settings::variable).map_err(anyhow::Error::msg)?;
    let mut options =
        Options { settings, delivery, models, cluster: arguments.cluster.clone(), ..Options::default() };
    if options.delivery.uses_aws() {
        for name in ["AWS_REGION", "AWS_ACCESS_KEY_ID", "AWS_SECRET_ACCESS_KEY"] {
            ensure!(!settings::variable(name).is_empty(), "{name}: must be set to send through SES or SNS");
        }
        options.delivery_aws = api::lambda::aws_config().await;
    }
    Ok(options)
}

/// `None` unless gRPC is turned on.
fn grpc_port() -> Result<Option<u16>> {
    if settings::switch("GRPC_ACTIVE").map_err(anyhow::Error::msg)? != Some(true) {
        return Ok(None);
    }
    match settings::variable("GRPC_PORT").as_str() {
        "" => Ok(Some(GRPC_PORT)),
        text => text.parse().map(Some).map_err(|_| anyhow!("GRPC_PORT: must be a port, such as {GRPC_PORT}")),
    }
}

fn public_origin() -> Result<Option<String>> {
    let text = settings::variable("API_URL");
    let url = url::Url::parse(&text)
        .ok()
        .filter(|url| matches!(url.scheme(), "http" | "https") && url.path() == "/");
    ensure!(text.is_empty() || url.is_some(), "API_URL: must be an origin, such as https://api.example.com");
    Ok(url.map(|url| url.origin().ascii_serialization()))
}

fn chosen_email(options: &Options) -> Result<Option<Email>> {
    let text = settings::variable("SUPER_ADMIN_EMAIL");
    let is_own = !text.is_empty() && !text.eq_ignore_ascii_case(SUPER_ADMIN_EMAIL);
    ensure!(
        is_own || !options.delivery.sends_email(),
        "SUPER_ADMIN_EMAIL: must be an address of your own once email is sent, or reset codes would go to a stranger"
    );
    (!text.is_empty()).then(|| text.parse()).transpose().context("SUPER_ADMIN_EMAIL")
}

pub(crate) fn chosen_password() -> Result<Option<Password>> {
    match env::var("SUPER_ADMIN_PASSWORD") {
        Err(env::VarError::NotPresent) => Ok(None),
        Err(env::VarError::NotUnicode(_)) => Err(anyhow!("SUPER_ADMIN_PASSWORD: must be UTF-8")),
        Ok(text) if text.is_empty() => Ok(None),
        Ok(text) => text.parse().map(Some).context("SUPER_ADMIN_PASSWORD"),
    }
}

/// 122 random bits, in characters that no shell or JSON string needs escaped.
pub(crate) fn random_password() -> Result<Password> {
    Ok(uuid::Uuid::new_v4().simple().to_string().parse()?)
}

async fn bind(address: SocketAddr, flag: &str) -> Result<TcpListener> {
    TcpListener::bind(address).await.map_err(|error| match error.kind() {
        ErrorKind::AddrInUse => {
            anyhow!("port {} is in use; stop what uses it, or choose another with {flag}", address.port())
        }
        _ => anyhow!("cannot listen on {address}: {error}"),
    })
}

/// A browser cannot open an unspecified address such as 0.0.0.0, so loopback is shown instead.
fn reachable(mut address: SocketAddr) -> SocketAddr {
    if address.ip().is_unspecified() {
        address.set_ip(Ipv4Addr::LOCALHOST.into());
    }
    address
}

fn announce(url: &str, dir: &DataDir, logins: &str) {
    let text = format!(
        "AuteurLabb is running at {url}\n  Log in    {url}/login\n  API docs  {url}/swagger\n  MCP       {url}/mcpbff-api/mcp\n  Data      {}\n\n{logins}\n\
         Or log in to the API:\n  curl {url}/auth-api/login -d email=EMAIL -d password=PASSWORD\n\nCtrl-C stops it.\n",
        dir.path().display(),
    );
    // A closed standard output is no reason to stop serving.
    let _ = std::io::stdout().write_all(text.as_bytes());
}

/// Listens from now on, so that a signal sent right after the announcement is not missed.
#[cfg(unix)]
pub(crate) fn stop_signal() -> Result<impl Future<Output = ()>> {
    use tokio::signal::unix::{SignalKind, signal};

    let (mut interrupt, mut terminate) = (signal(SignalKind::interrupt())?, signal(SignalKind::terminate())?);
    Ok(async move {
        tokio::select! {
            _ = interrupt.recv() => {}
            _ = terminate.recv() => {}
        }
    })
}

#[cfg(windows)]
pub(crate) fn stop_signal() -> Result<impl Future<Output = ()>> {
    let mut interrupt = tokio::signal::windows::ctrl_c()?;
    Ok(async move {
        interrupt.recv().await;
    })
}
