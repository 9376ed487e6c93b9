//! A link to the page, read as the page reads it (`www/state/link.ts` and `store.ts`).

use super::pose::home_pose;
use super::request::VERSUS;
use super::{Named, Request};

const POSE: [&str; 5] = ["rotate-x", "rotate-y", "rotate-z", "scale", "eye"];

/// The settings after the `#`, and those that the page adds: a pose, a pinned size, and an exercise's two sides.
pub fn read(link: &str) -> Vec<(String, String)> {
    let fragment = link.trim().split_once('#').map_or("", |(_, fragment)| fragment);
    // A link copied out of HTML source still has its ampersands escaped.
    let fragment = fragment.replace("&amp;", "&");
    let mut pairs: Vec<(String, String)> = form_urlencoded::parse(fragment.as_bytes())
        .map(|(name, value)| (name.trim().to_lowercase(), value.into()))
        .collect();

    let Request { settings, given, .. } = Request::read(&pairs, |_| Ok(()));
    if !POSE.iter().any(|&name| given.contains_key(name)) {
        pairs.extend(
            home_pose(settings.model).iter().map(|(name, value)| (name.to_string(), value.to_string())),
        );
    }
    let pinned_size = settings.pin.and(settings.pin_size).into_iter().flatten();
    for (side, pixels) in ["width", "height"].into_iter().zip(pinned_size) {
        if !given.contains_key(side) {
            pairs.push((side.into(), pixels.round().to_string()));
        }
    }
    let is_own_filter = given.get("filter").is_none_or(|filter| filter == "custom");
    if let Some(expected) = settings.expect.filter(|_| is_own_filter) {
        pairs.push(("filter".into(), "custom".into()));
        if !given.keys().any(|name| name.starts_with(VERSUS)) {
            pairs.push((format!("{VERSUS}filter"), expected.name().into()));
        }
    }
    pairs
}
