//! The server, driven by Neovim and by a client in memory.

mod client;
mod full_scan;
mod messages;
mod neovim;
