use crate::frame::Frame;
use crate::inspect::story::tell;
use crate::lab::Lab;
use crate::settings::{Filter, Named, Settings, Wrap};
use crate::testing::*;
use base::color::from_texel;
use base::job::finish;
use glam::{IVec2, Vec4};

const LEVEL: &str = "vec2 size = vec2(levelSize(0));
    float d = clamp(log2(max(length(dx * size), length(dy * size))), 0.0, float(levelCount - 1));";
const BY_PROBE: &str = "return probe(uv, d);";
const BY_TEXELS: &str = "vec4 sum = vec4(0);
    for (int level = int(d); level <= int(ceil(d)); level++) {
        vec2 p = uv * vec2(levelSize(level)) - 0.5;
        for (int i = 0; i < 4; i++) {
            vec2 at = floor(p) + vec2(i % 2, i / 2), w = 1.0 - abs(p - at);
            sum += w.x * w.y * (1.0 - abs(d - float(level))) * texel(ivec2(at), level);
        }
    }
    return sum;";

fn own(text: &str, body: &str) -> Frame {
    let code = format!("vec4 lookup(vec2 uv, vec2 dx, vec2 dy) {{ {LEVEL}\n{body} }}");
    finish(Lab::default().frame(Settings { filter: Filter::Custom, code, ..settings(text) }))
}

#[test]
fn trilinear_written_in_glsl_is_the_built_in_one_in_any_scene() {
    let wraps = all::<Wrap>()
        .into_iter()
        .map(|wrap| format!("texture=cat repeat=3 offset-u=-1 wrap={}", wrap.name()));
    let others = [
        "model=floor rotate-x=-20",
        "model=courtyard",
        "model=atlas renderer=raycast",
        "texture=netting filter-space=srgb alpha=straight",
        "texture=netting samples=3",
        "model=cube material=layered",
        "model=torus material=normal",
        "model=sphere material=environment",
        "model=cube material=solid rotate-y=30",
        "model=sphere view=level repeat=5",
        "model=sphere view=cost repeat=0.1",
    ];
    for scene_text in wraps.chain(others.map(String::from)) {
        let text = format!("width=70 height=50 rotate-x=40 rotate-z=10 {scene_text}");
        let right = render(&scene(&text));
        for body in [BY_PROBE, BY_TEXELS] {
            let image = render(&own(&text, body));
            let worst = image.pixels.iter().zip(&right.pixels).map(|(&a, &b)| difference(a, b)).max();
            assert!(worst <= Some(1) && image.problem.is_none(), "{scene_text}: {worst:?}");
        }
    }
}

#[test]
fn a_texel_may_be_asked_for_at_any_int() {
    let texture = || random_texture(7, 5, 3);
    for (wrap, x) in all::<Wrap>()
        .into_iter()
        .flat_map(|wrap| [i32::MIN, -1_048_577, -15, 7, 1_048_575, i32::MAX].map(|x| (wrap, x)))
    {
        let code =
            format!("vec4 lookup(vec2 a, vec2 b, vec2 c) {{ return texel(ivec2({}, 2), 0); }}", x as u32);
        let settings = Settings {
            code,
            wrap,
            ..settings("texture=custom filter=custom light=off background=000 width=4 height=4")
        };
        let story = finish(tell(&finish(lab_with(texture()).frame(settings)), 2, 2)).unwrap();
        let wanted = wrap.texel(x, 7).map_or(Vec4::ZERO, |x| from_texel(texture().texel(0, x as usize, 2)));
        assert!(story.color == wanted && story.shaded.abs_diff_eq(wanted.with_w(1.0), 1e-4), "{wrap:?} {x}");
    }
}

#[test]
fn a_fault_is_magenta_under_any_light_and_names_its_first_pixel() {
    let body = "return texel(ivec2(0), all(greaterThanEqual(pixelCoord, ivec2(70, 20))) ? -1 : 0);";
    for more in [
        "",
        "view=cost",
        "view=level",
        "material=layered",
        "material=solid",
        "cut-out=on",
        "renderer=raycast cut-out=on",
    ] {
        let image = render(&own(&format!("width=80 height=80 scale=2 rotate-y=30 {more}"), body));
        for (i, &pixel) in image.pixels.iter().enumerate() {
            assert_eq!(pixel == [255, 0, 255, 255], i % 80 >= 70 && i / 80 >= 20, "{more}");
        }
        let problem = image.problem.unwrap();
        assert_eq!((problem.line, problem.pixel), (3, Some(IVec2::new(70, 20))), "{more}");
    }
}

#[test]
fn weights_show_only_for_a_weighted_sum() {
    let weights = |result: &str| {
        let body = format!("vec4 a = texel(ivec2(40, 9), 4), b = texel(ivec2(3, 20), 4); return {result};");
        let story = finish(tell(&own("texture=cat width=9 height=9", &body), 4, 4)).unwrap();
        assert_eq!(story.reads, 2);
        story
            .is_weighted
            .then(|| story.taps.iter().map(|tap| (tap.weight * 1000.0).round() as i32).collect::<Vec<_>>())
    };
    assert_eq!(weights("mix(a, b, 0.3)"), Some(vec![700, 300]));
    assert_eq!(weights("clamp(1.01 * a - 0.01 * b, 0.0, 1.0)"), Some(vec![1010, -10]));
    for result in ["max(a, b)", "a * b", "sqrt(a)", "a.bgra", "a + 0.1", "a.r > b.r ? a : b"] {
        assert_eq!(weights(result), None, "{result}");
    }
}
