mod conventions;
mod files;
