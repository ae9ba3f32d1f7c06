fn main() -> Result<(), api::lambda::Fatal> {
    api::lambda::run_with_files(auteurlabb_bucket::service())
}
