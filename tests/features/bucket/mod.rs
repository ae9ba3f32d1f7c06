mod large_files;
mod token;
mod uploads;
