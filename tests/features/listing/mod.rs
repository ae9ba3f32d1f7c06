mod facts;
mod lifetime;
mod pictures;
mod revisions;
mod site;
mod team;
mod updates;
