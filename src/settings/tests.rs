use super::*;

fn read(pairs: &[(&str, &str)]) -> Request {
    let pairs: Vec<_> = pairs.iter().map(|&(name, value)| (name.into(), value.into())).collect();
    Request::read(&pairs, |_| Ok(()))
}

#[test]
fn case_and_spaces_do_not_matter() {
    let request = read(&[(" Filter ", " EWA\n"), ("ROTATE-X", "−30°"), ("background", "#F0a")]);
    assert_eq!(request.problems, [""; 0]);
    assert_eq!(
        serde_json::json!(request.given),
        serde_json::json!({ "filter": "ewa", "rotate-x": -30.0, "background": "#ff00aa" })
    );
    let settings = request.settings;
    assert_eq!((settings.filter, settings.rotate_x, settings.background), (Filter::Ewa, -30.0, 0xff00aa));
}

#[test]
fn a_bad_value_is_named_with_what_is_allowed_and_the_default_stays() {
    let cases = [
        ("filter", "cubic", "one of nearest, bilinear"),
        ("samples", "513", "a whole number from 1 to 512"),
        ("samples", "1.5", "a whole number from 1 to 512"),
        ("scale", "0,5", "a number from 0.01 to 64"),
        ("rotate-x", "NaN", "a number of degrees"),
        ("rotate-y", "", "a number of degrees"),
        ("level", "-1", "auto, or a number from 0 to 12"),
        ("background", "#+12345", "#rrggbb"),
        ("light", "maybe", "on or off"),
    ];
    for (name, value, allowed) in cases {
        let request = read(&[(name, value)]);
        let message = &request.problems[0];
        assert!(message.contains(name) && message.contains(value) && message.contains(allowed), "{message}");
        assert_eq!(request.settings, Settings::default());
    }
}

#[test]
fn an_unknown_name_is_named_and_the_rest_is_read() {
    let request = read(&[("filtre", "ewa"), ("model", "cube")]);
    assert!(request.problems[0].contains("\"filtre\"") && request.problems[0].contains("filter"));
    assert_eq!(request.settings.model, ModelName::Cube);
}

#[test]
fn written_values_read_back_the_same() {
    let original = read(&[("level", "2.5"), ("light", "off"), ("scale", "0.123456789")]).settings;
    let text = |value: Value| value.as_str().map_or(value.to_string(), Into::into);
    let pairs: Vec<_> = original.values().into_iter().map(|(name, value)| (name, text(value))).collect();
    let copy = Request::read(&pairs, |_| Ok(()));
    assert_eq!((copy.settings, copy.problems), (original, vec![]));
}

#[test]
fn versus_settings_leave_the_first_side_alone() {
    let request = read(&[
        ("Versus-Filter", "EWA"),
        ("versus-width", "9"),
        ("versus-spin", "on"),
        ("versus-level", "x"),
    ]);
    assert_eq!(request.settings, Settings::default());
    assert_eq!(serde_json::json!(request.given), serde_json::json!({ "versus-filter": "ewa" }));
    for (problem, name) in request.problems.iter().zip(["versus-width", "versus-spin", "versus-level"]) {
        assert!(problem.contains(name), "{problem}");
    }
    assert_eq!(request.problems.len(), 3);
}

#[test]
fn controls_without_effect_are_idle() {
    let idle = |filter| read(&[("filter", filter)]).settings.idle();
    assert!(idle("trilinear").contains(&"anisotropy".into()));
    assert!(!idle("ewa").contains(&"anisotropy".into()));
    assert!(idle("nearest").contains(&"level-bias".into()));
}

#[test]
fn a_misspelt_setting_gets_the_nearest_name() {
    let slips = [
        ("filtre", "filter"),
        ("scal", "scale"),
        ("rotateY", "rotate-y"),
        ("level_bias", "level-bias"),
        ("versus-filtr", "versus-filter"),
        ("verus-filter", "versus-filter"),
        ("lighting", "light"),
        ("aniso", "anisotropy"),
    ];
    for (given, meant) in slips {
        let problems = Request::read(&[(given.into(), "1".into())], |_| Ok(())).problems;
        assert!(problems[0].ends_with(&format!("The nearest is {meant}.")), "{problems:?}");
    }
}

#[cfg(not(target_arch = "wasm32"))]
#[test]
fn a_link_with_a_pinned_size_has_that_size() {
    let size = |text| {
        let settings = Request::read(&link::read(text), |_| Ok(())).settings;
        (settings.width, settings.height)
    };
    assert_eq!(size("#pin=0.5,0.5&pin-size=570,310"), (570, 310));
    assert_eq!(size("#pin=0.5,0.5&pin-size=570,310&height=100"), (570, 100));
    assert_eq!(size("#pin-size=570,310"), (512, 512));
}
