use std::process::ExitCode;

use auteurlabb::{operate, serve, smoke};
use clap::{Parser, error::ErrorKind};

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// AuteurLabb: filmmakers show projects, investors fund them.
#[derive(Parser)]
#[command(name = "auteurlabb", version)]
enum Command {
    /// Run the whole platform on this machine
    Serve(serve::Arguments),
    /// Play the main job against a running platform, and check what only a deployment can show
    Smoke(smoke::Arguments),
    #[command(flatten)]
    Operate(operate::Command),
}

fn main() -> ExitCode {
    documents::sandbox::enter_if_asked();
    run()
}

#[tokio::main]
async fn run() -> ExitCode {
    let outcome = match Command::try_parse() {
        Ok(Command::Serve(arguments)) => serve::run(arguments).await,
        Ok(Command::Smoke(arguments)) => smoke::run(arguments).await,
        Ok(Command::Operate(command)) => command.run().await,
        Err(error)
            if error.use_stderr() && error.kind() != ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand =>
        {
            let message = error.to_string();
            let first_paragraph: Vec<&str> =
                message.lines().map(str::trim).take_while(|line| !line.is_empty()).collect();
            eprintln!("{} (see --help)", first_paragraph.join(" "));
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
