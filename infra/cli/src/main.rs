use std::process::ExitCode;

use auteurlabb::serve;
use clap::{Parser, error::ErrorKind};

/// AuteurLabb: filmmakers show projects, investors fund them.
#[derive(Parser)]
#[command(name = "auteurlabb", version)]
enum Command {
    /// Run the whole platform on this machine
    Serve(serve::Arguments),
}

#[tokio::main]
async fn main() -> ExitCode {
    let outcome = match Command::try_parse() {
        Ok(Command::Serve(arguments)) => serve::run(arguments).await,
        Err(error)
            if error.use_stderr() && error.kind() != ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand =>
        {
            eprintln!("{} (see --help)", error.to_string().lines().next().unwrap_or_default());
            return ExitCode::from(2);
        }
        Err(help) => help.exit(),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
